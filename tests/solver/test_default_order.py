"""The default order of a selection, with its guidelines, equals that of the reference implementation."""

from collections import Counter

from tests.support import oracle
from tests.support.axes import generate_axes
from tests.support.sampling import scale_count


def test_default_order_matches_the_oracle(configurator):
    seen = Counter()
    for index, axis in enumerate(generate_axes(51, scale_count(80), feasible=True, requirement_probability=0.05)):
        if "steady" in axis:
            axis["load_inertia_kgm2"] = 0.003 * index
        expected = oracle.rank_variants(axis, use_guidelines=True)
        candidates = configurator.select({"axis": axis, "limit": 1000}).candidates
        assert [each.order_code for each in candidates] == [each.code for each in expected], axis
        for candidate, found in zip(candidates, expected, strict=True):
            is_concern = bool(candidate.confirm_reason and candidate.confirm_reason.word == "design_concern")
            assert (is_concern, candidate.missed_guidelines) == (found.has_design_concern, found.missed_guidelines)
            seen.update([*found.missed_guidelines, is_concern])
    assert seen.keys() == {"min_margin", "max_inertia_ratio", "within_rated_speed", True, False}
