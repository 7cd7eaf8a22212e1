"""Built-in motors and motor families, tested through the public API."""

import pytest

# At rest 3 Nm and at most 10.5. At the rated speed: -2AC7 2.8 Nm at 2,000 rpm, with a top speed of 4,750;
# -2AF7 2.6 Nm at 3,000; -2AK7 and -3BK7 1.5 Nm at 6,000.
FAMILY = "1FK7042"
EFFICIENCY = 0.97  # PS90, one stage


def check_motor(configurator, motor, motor_nm, motor_rpm):
    steady = {"torque_nm": motor_nm * 10 * EFFICIENCY, "speed_rpm": motor_rpm / 10}
    axis = {"steady": steady, "motor": {"designation": motor}}
    return configurator.check({"axis": axis, "order_code": "PS90-010-S2"}).candidate


def join_confirm_notes(candidate):
    return " ".join(each.note for each in candidate.checks if each.status.word == "confirm")


def test_family_passes_where_all_its_windings_do(configurator):
    # The weakest at 1,000 rpm gives 3 - 1.5 / 6 = 2.75 Nm.
    assert check_motor(configurator, FAMILY, 2.74, 1000).verdict.word == "approved"


def test_family_fails_where_no_winding_passes(configurator):
    # The strongest at 1,000 rpm gives 3 - 0.2 / 2 = 2.9 Nm.
    assert check_motor(configurator, FAMILY, 2.91, 1000).verdict.word == "rejected"


def test_family_is_confirm_and_lists_passing_windings(configurator):
    # -2AF7 gives 3 - 0.4 / 3 = 2.87 Nm.
    candidate = check_motor(configurator, FAMILY, 2.8, 1000)
    assert candidate.verdict.word == "confirm"
    assert [name in join_confirm_notes(candidate) for name in ("2AC7", "2AF7", "2AK7", "3BK7")] == [
        True,
        True,
        False,
        False,
    ]
    assert check_motor(configurator, "1FK7042-2AF71-1CH0", 2.8, 1000).verdict.word == "approved"
    assert check_motor(configurator, "1FK7042-2AK71-1CH0", 2.8, 1000).verdict.word == "rejected"


def test_family_fails_where_each_winding_fails_a_different_rule(configurator):
    # NX420EAP is rated up to 4,700 rpm, where it gives 2.96 Nm. At 4,800, NX420EAJ gives 4 - 1.72 × 2 / 3 = 2.85 Nm.
    def check_nx(name):
        axis = {"steady": {"torque_nm": 2.9 * 20 * 0.94, "speed_rpm": 240}, "motor": {"designation": name}}
        return configurator.check({"axis": axis, "order_code": "PS90-020-S2"}).candidate

    for name, rule in (("NX420EAP", "motor_speed"), ("NX420EAJ", "motor_rms_torque")):
        assert [each.rule for each in check_nx(name).checks if each.status.word == "fail" and "motor" in each.rule] == [
            rule
        ]
    assert any(each.status.word == "fail" and "motor" in each.rule for each in check_nx("NX420").checks)


def test_family_among_the_motors_to_choose_from_offers_each_winding(configurator):
    axis = {"steady": {"torque_nm": 10, "speed_rpm": 100}, "motors": [{"designation": "NX420"}]}
    assert {each.motor for each in configurator.select({"axis": axis, "limit": 1000}).candidates} == {
        "NX420EAP",
        "NX420EAJ",
    }


@pytest.mark.parametrize("motor", ["NX420", "NX420EAV", "AM8042-1F20", "8LSA43.EA030D100-3", "MCS09F38", "CMP50L"])
def test_4_nm_motor_does_not_drive_400_nm_through_a_ratio_of_10(whole_catalog_configurator, motor):
    axis = {"steady": {"torque_nm": 400, "speed_rpm": 20}, "motor": {"designation": motor}}
    assert not whole_catalog_configurator.select({"axis": axis | {"requirements": {"max_ratio": 10}}}).candidates


def test_order_number_has_approved_gearboxes_of_four_makers(whole_catalog_configurator):
    axis = {"steady": {"torque_nm": 20, "speed_rpm": 150}, "motor": {"designation": "1FK7042-2AF71-1CH0"}}
    answer = whole_catalog_configurator.select({"axis": axis, "limit": 1000, "approved_only": True})
    assert len({each.maker for each in answer.candidates}) >= 4


@pytest.mark.parametrize(("name", "rotor_kgcm2"), [("AM8041-0D", 1.09), ("AM8041-0D11", 1.09 + 0.64)])
def test_only_specified_brake_lowers_inertia_ratio_and_required_rating(configurator, name, rotor_kgcm2):
    axis = {"motor_only": {"load_inertia_kgm2": 0.02}, "motor": {"designation": name}}
    candidate = configurator.check({"axis": axis, "order_code": "PS90-010-S2"}).candidate
    demands = {each.rule: each.demand for each in candidate.checks}
    assert demands["inertia_ratio"] == pytest.approx(2 / rotor_kgcm2, rel=1e-3)
    assert demands["required_rating"] == pytest.approx(9.67 * 10 * 2 / (2 + rotor_kgcm2), rel=1e-3)


@pytest.mark.parametrize(
    ("motor", "status"),
    [
        ({"designation": "MS2N04-D0BQN"}, "confirm"),
        ({"designation": "MS2N04-D"}, "confirm"),
        ({"designation": "HK-KT43W"}, "confirm"),
        ({"designation": "MS2N04-D0BQN", "peak_torque_nm": 19.7, "rated_speed_rpm": 3320}, "pass"),
        ({"designation": "AM8042-0F"}, "pass"),
    ],
)
def test_uncertain_motor_peak_makes_required_rating_confirm(configurator, motor, status):
    candidate = configurator.check({"axis": {"motor_only": {}, "motor": motor}, "order_code": "PS115-005-S2"}).candidate
    assert [each.status.word for each in candidate.checks if each.rule == "required_rating"] == [status]
