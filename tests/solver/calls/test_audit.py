"""An audit's better order code must fit where the installed gearbox is mounted."""

import pytest

from gearfit.solver.spec.requests import SelectBatchRequest
from tests.support.axes import M19, build_steady_axis


def run_audit(configurator, code, axis):
    return configurator.select_row({"request": {"axis": axis}, "installed_order_code": code}).audit


@pytest.mark.parametrize(
    ("code", "torque_nm", "more", "expected"),
    [
        ("PS90-010-S2/MU90-085", 20, {}, ("good", "")),  # the kit means a 19 mm shaft, and PS60 takes 14 mm
        ("PS115-010-L2/MU115-010", 20, {}, ("good", "")),  # 24 mm
        ("PS115-010-S2/MU115-089", 20, {}, ("oversized", "PS90-010-S2/MU90-085")),
        ("PS115-010-S2/MU115-089", 20, {"motor": {"mass_kg": 3}}, ("oversized", "PS90-010-S2/MU90-085")),
        ("PS90-010-L2", 20, {}, ("oversized", "PS60-010-L2")),  # reduced backlash stays reduced
        ("PS90-010-L2", 150, {"motor": M19}, ("overloaded", "PS115-010-S2/MU115-089")),  # 4 arcmin, as installed
        ("UL46.10", 15, {}, ("oversized", "UL43.10")),  # an input shaft stays one
        (
            "U46.10.2766",
            15,
            {"requirements": {"series": ["spn-u4"]}},
            ("oversized", "U43.10.2763"),
        ),  # and so does a key
    ],
)
def test_audit_preserves_requirements_implied_by_the_code_and_kit(configurator, code, torque_nm, more, expected):
    audit = run_audit(configurator, code, build_steady_axis(torque_nm, **more))
    assert (audit.state.word, audit.better_order_code) == expected


def test_audit_reports_differences_and_skipped_checks(configurator):
    message = run_audit(configurator, "PS115-010-S2", build_steady_axis(20)).message
    assert "Its backlash is 6 arcmin, against 4." in message
    assert "Name the motor to check that it mounts." in message


def test_no_smaller_gearbox_is_advised_while_its_bore_is_unknown(whole_catalog_configurator):
    audit = run_audit(
        whole_catalog_configurator, "ABR180-025-S2-P2", build_steady_axis(40, motor={"designation": "1FK7101-2AF71"})
    )
    assert (audit.state.word, audit.better_order_code) == ("confirm", "")


def test_brief_rows_together_get_the_answers_of_each_alone(configurator):
    axes = [build_steady_axis(torque_nm, 200, motor={"designation": "NX420"}) for torque_nm in (*range(1, 40, 2), 4000)]
    axes += [build_steady_axis(20, requirements={"series": ["unknown"]}), build_steady_axis(20, motor_filter={})]
    rows = [
        SelectBatchRequest.parse({"id": str(index), "request": {"axis": axis, "limit": 1}})
        for index, axis in enumerate(axes)
    ]
    rows.insert(3, rows[3].model_copy(update={"installed_order_code": "PS90-010-S2"}))
    answers = configurator.select_brief_rows(rows)
    assert answers == [configurator.select_row(row, brief=True) for row in rows]
    assert (
        answers[3].audit and answers[-3].response.diagnosis and answers[-2].errors and answers[-1].response.candidates
    )


def test_a_row_names_the_priced_order_number_of_a_listed_motor(whole_catalog_configurator):
    request = {"axis": build_steady_axis(10, motors=[{"designation": "AM8032-0D"}]), "limit": 1}
    request["price_list"] = {"items": [{"code": "AM8032-0D10-0000", "price": 500}]}
    row = SelectBatchRequest.parse({"request": request})
    answers = [whole_catalog_configurator.select_row(row), *whole_catalog_configurator.select_brief_rows([row])]
    assert [answer.response.candidates[0].motor for answer in answers] == ["AM8032-0D10-0000"] * 2


def test_a_brief_row_has_the_same_answer_and_its_first_repair(configurator):
    for torque_nm in (40, 4000):
        row = {"request": {"axis": build_steady_axis(torque_nm, 200, motor={"designation": "NX420"})}}
        whole, brief = (configurator.select_row(row, brief=brief).response for brief in (False, True))
        assert (brief.candidates, brief.near_misses) == (whole.candidates, [])
    assert brief.diagnosis.conflicts == whole.diagnosis.conflicts[:1] != []
    assert brief.diagnosis.repairs == whole.diagnosis.repairs[:1] != []
