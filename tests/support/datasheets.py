"""The datasheets' tables, transcribed independently of the catalog files."""

import math
from types import SimpleNamespace

NEUGART_RATIOS = (4, 5, 8, 16, 20, 25, 32, 40, 64)
NEUGART = {
    70: dict(
        torque=(110, 60), max_torque=(176, 96), radial=(4500, 4000), axial=(4000, 4000), stiffness=(7, 8),
        mass=(2.6, 3.2), noise=65, speed=16000, L1=(122, 154.5), L3=32, L4=28, L20=30, L30=23, Q3=70, D34=92,
        half=(2700, 3150, 5650, 5000, 5700, 6000, 6000, 6000, 6000),
        full=(1700, 2000, 4100, 3350, 3900, 4450, 5300, 6000, 6000),
        inertia=(0.42, 0.37, 0.32, 0.35, 0.32, 0.32, 0.30, 0.30, 0.30),
        bores=(9.525, 10, 11, 12, 12.7, 14, 16, 19), weight=15, output=(19, 60, 75, 5.5, 70),
        bearing=(31.5, 53, 42900, 1.32, 0.45, 52800, 1.58, 0.38), CT=92, f1=0.36,
    ),
    90: dict(
        torque=(220, 110), max_torque=(352, 176), radial=(6000, 5200), axial=(5000, 5000), stiffness=(10, 11),
        mass=(4.0, 5.0), noise=65, speed=12000, L1=(138.5, 180), L3=41.5, L4=36, L20=40, L30=30, Q3=90, D34=116,
        half=(2200, 2600, 5000, 4200, 4850, 5000, 5000, 5000, 5000),
        full=(1350, 1600, 3600, 2700, 3150, 3700, 4400, 5000, 5000),
        inertia=(1.05, 0.85, 0.75, 0.85, 0.85, 0.85, 0.75, 0.75, 0.70),
        bores=(11, 12, 12.7, 14, 16, 19, 24), weight=20, output=(22, 80, 100, 6.5, 90),
        bearing=(33, 53.5, 58300, 1.53, 0.39, 60500, 1.42, 0.42), CT=180, f1=0.45,
    ),
    115: dict(
        torque=(520, 250), max_torque=(832, 400), radial=(9000, 8500), axial=(10000, 10000), stiffness=(22, 24),
        mass=(7.5, 10), noise=68, speed=10000, L1=(189, 235.5), L3=64.5, L4=58, L20=50, L30=40, Q3=115, D34=146,
        half=(1450, 1700, 3850, 2950, 3500, 4050, 4850, 5000, 5000),
        full=(800, 1000, 2550, 1700, 2050, 2450, 3000, 3500, 4000),
        inertia=(2.3, 1.8, 1.3, 1.3, 1.1, 1.1, 0.9, 0.9, 0.8),
        bores=(14, 16, 19, 22, 24, 28, 32, 35), weight=40, output=(32, 110, 130, 9, 115),
        bearing=(37, 67, 110000, 1.48, 0.40, 108000, 1.38, 0.43), CT=400, f1=0.35,
    ),
    142: dict(
        torque=(1000, 500), max_torque=(1600, 800), radial=(12000, 10000), axial=(12000, 12000), stiffness=(46, 48),
        mass=(16.0, 20.0), noise=70, speed=8000, L1=(240.5, 300), L3=87, L4=80, L20=60, L30=50, Q3=140, D34=185,
        half=(1050, 1200, 2750, 2050, 2450, 2800, 3450, 3900, 4000),
        full=(550, 700, 1750, 1200, 1400, 1700, 2100, 2500, 3000),
        inertia=(7.8, 6.2, 4.5, 4.5, 3.8, 3.8, 3.2, 3.2, 3.1),
        bores=(19, 24, 28, 32, 35, 38, 42, 48), weight=60, output=(40, 130, 165, 11, 142),
        bearing=(49.75, 83.75, 151000, 1.48, 0.40, 102000, 1.68, 0.36), CT=760, f1=0.35,
    ),
}  # fmt: skip

PARKER_RATIOS = (3, 4, 5, 7, 10, 15, 20, 25, 30, 40, 50, 70, 100)
PARKER_TORQUE_ROW = (0, 1, 1, 1, 2, 0, 1, 1, 0, 1, 1, 1, 2)
PARKER_SPEED_ROW = (0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 5)
PARKER = {
    60: dict(
        nominal=(27, 37, 32), acc=(34, 48, 37), em=(80, 70, 60), n_nom=(3000, 3500, 4000, 4500, 4800, 5200),
        speed=6000, radial=1650, axial=2100, S=(6, 8), L=(4, 6), noise=62, stiffness=3, mass=(1.3, 1.7),
        lever=(75, 49), F=40, L1=(59.8, 94.8), listed=(16, 35, 16.5), other=(35.1, 41, 22.5),
        inertia=(25, 17, 15, 14, 14, 15, 15, 15, 13, 13, 13, 13, 13), output=(16, 50, 70, 5.5, 62),
    ),
    90: dict(
        nominal=(76, 110, 93), acc=(105, 123, 112), em=(260, 230, 200), n_nom=(2500, 3000, 3500, 4000, 4400, 4800),
        speed=5500, radial=4800, axial=3600, S=(6, 8), L=(4, 6), noise=62, stiffness=12, mass=(3.0, 5.0),
        lever=(96, 62), F=52, L1=(69.5, 113), listed=(20, 40, 20), other=(40.1, 48, 28.5),
        inertia=(97, 67, 51, 41, 37, 52, 51, 51, 37, 37, 37, 37, 37), output=(22, 80, 100, 6.5, 90),
    ),
    115: dict(
        nominal=(172, 230, 205), acc=(225, 285, 240), em=(600, 500, 430), n_nom=(2000, 2500, 3000, 3500, 3800, 4200),
        speed=4500, radial=7500, axial=6800, S=(4, 6), L=(3, 5), noise=65, stiffness=27, mass=(7.0, 10.0),
        lever=(124, 81), F=68, L1=(90.2, 143.4), listed=(22, 50, 24), other=(50.1, 61, 35),
        inertia=(340, 220, 170, 130, 110, 170, 170, 170, 110, 110, 110, 110, 110), output=(32, 110, 130, 8.5, 115),
    ),
    142: dict(
        nominal=(300, 430, 310), acc=(450, 645, 465), em=(1100, 970, 830), n_nom=(1500, 2000, 2500, 3000, 3200, 3600),
        speed=4000, radial=10000, axial=8800, S=(4, 6), L=(3, 5), noise=66, stiffness=50, mass=(14.0, 20.0),
        lever=(156, 93), F=102, L1=(103.7, 170.7), listed=(62.1, 82, 53), other=(26, 62, 30),
        inertia=(1480, 980, 700, 530, 440, 640, 640, 640, 420, 420, 420, 420, 420), output=(40, 130, 165, 11, 142),
    ),
}  # fmt: skip
# bolt circle, pilot, shaft, thread, stock
KITS = {
    "MU60-001": (75, 60, 11, 5, True), "MU60-003": (63, 40, 9, 5, True), "MU60-005": (66.67, 38.1, 6.35, 5, False),
    "MU60-254": (63, 40, 11, 5, True), "MU60-255": (50, 30, 9, 3, True), "MU60-321": (100, 80, 14, 6, True),
    "MU90-001": (100, 80, 14, 6, True), "MU90-085": (100, 80, 19, 6, True), "MU90-088": (115, 95, 19, 8, True),
    "MU90-345": (130, 95, 19, 8, False), "MU115-005": (115, 95, 24, 8, True), "MU115-006": (130, 95, 19, 8, True),
    "MU115-010": (130, 110, 24, 8, True), "MU115-015": (100, 80, 14, 6, False), "MU115-026": (165, 130, 24, 10, True),
    "MU115-039": (115, 95, 19, 8, True), "MU115-089": (100, 80, 19, 6, True), "MU115-257": (130, 95, 24, 8, False),
    "MU115-269": (100, 80, 24, 6, True), "MU142-40410": (215, 180, 38, 12, False),
}  # fmt: skip

SPN_RATIOS = ((3, 4, 5, 7, 10), (9, 12, 15, 16, 20, 21, 25, 28, 30, 35, 40, 49, 50, 70, 100))
SPN_HUB_KGM2 = {9: 4.05e-6, 11: 3.98e-6, 14: 2.53e-5, 19: 2.43e-5, 24: 2.03e-4, 28: 4.04e-4, 32: 3.98e-4}
_SPN_COLUMNS = "torque ct mass d1 d3 d4 L1 l1 l3 output shaft_mass shaft_L1"
_SPN_ROWS = {
    43: ((20, 18), 4.5, (1.7, 2.1), 9, (40, 60), (50, 75), (141.5, 174.5), 33, 38, (14, 45, 63, 5.5, 55), (1.8, 2.2), (150, 183)),
    44: ((60, 60), 8.5, (2.2, 2.6), 11, (40, 60), (50, 75), (150, 178), 30, 48, (16, 60, 68, 5.5, 61), (2.4, 3.2), (163, 191)),
    45: ((100, 100), 23, (2.8, 5.0), 14, (50, 80), (60, 90), (162, 194), 30, 56, (22, 70, 85, 6.6, 75), (3.0, 5.5), (193, 225)),
    46: ((250, 250), 48, (8.0, 10.5), 19, (60, 110), (70, 125), (216.5, 262.5), 40, 88, (32, 90, 120, 9, 100), (8.8, 11.5), (250, 296)),
    47: ((450, 450), 150, (14.0, 22.0), 24, (80, 150), (90, 165), (268, 321), 50, 112, (40, 130, 165, 11, 140), (15.0, 24.0), (298, 351)),
    48: ((900, 900), 330, (35.0, 45.0), 32, (95, 180), (105, 235), (316, 386), 60, 112, (55, 160, 215, 13, 180), (38.0, 50.0), (364, 434)),
}  # fmt: skip
SPN = {size: dict(zip(_SPN_COLUMNS.split(), row, strict=True)) for size, row in _SPN_ROWS.items()}


def _iter_variants():
    for size, table in NEUGART.items():
        for at, ratio in enumerate(NEUGART_RATIOS):
            stage_index, has_low_torque = ratio > 8, ratio in (8, 64)
            yield SimpleNamespace(
                code=f"PLS {size} HP - {ratio}", series="neugart-pls-hp", size=size, ratio=ratio, table=table, at=at,
                nominal=table["torque"][has_low_torque], peak=table["max_torque"][has_low_torque], em=2 * table["torque"][has_low_torque],
                speed=table["speed"], thermal=table["full"][at], efficiency=(98, 95)[stage_index], backlash=(3, 5)[stage_index],
                stiffness=table["stiffness"][stage_index], mass=table["mass"][stage_index], length=table["L1"][stage_index] - table["L3"],
                inertia=table["inertia"][at], noise=table["noise"], stock=False, standard=True, range=(-25, 110, 30),
                size_name=f"PLS {size} HP",
            )  # fmt: skip
    for size, table in PARKER.items():
        for at, ratio in enumerate(PARKER_RATIOS):
            stage_index, row = ratio > 10, PARKER_TORQUE_ROW[at]
            for backlash_letter in "SL":
                yield SimpleNamespace(
                    code=f"PS{size}-{ratio:03}-{backlash_letter}2", series="parker-ps", size=size, ratio=ratio, table=table,
                    nominal=table["nominal"][row], peak=table["acc"][row], em=table["em"][row], speed=table["speed"],
                    thermal=table["n_nom"][PARKER_SPEED_ROW[at]], efficiency=(97, 94)[stage_index], backlash=table[backlash_letter][stage_index],
                    stiffness=table["stiffness"], mass=table["mass"][stage_index], length=table["L1"][stage_index],
                    inertia=table["inertia"][at] / 100, noise=table["noise"], standard=backlash_letter == "S",
                    stock=backlash_letter == "S" and size < 142 and ratio in (3, 5, 10, 20, 50), range=(-20, 90, 40),
                    size_name=f"PS{size}",
                )  # fmt: skip
    for size, table in SPN.items():
        for stage_index, ratios in enumerate(SPN_RATIOS):
            for ratio in ratios:
                nominal = table["torque"][stage_index]
                yield SimpleNamespace(
                    code=f"{('U', 'UZ')[stage_index]}{size}.{ratio}", series="spn-u4", size=size, ratio=ratio, table=table,
                    nominal=nominal, peak=1.5 * nominal, em=3.5 * nominal, speed=None, thermal=None, efficiency=96,
                    backlash=(5, 8)[stage_index], stiffness=table["ct"] * 1000 * math.radians(1 / 60), mass=table["mass"][stage_index],
                    length=table["L1"][stage_index] - table["l3"], inertia=None, noise=None, stock=False, standard=True,
                    range=(-25, 80, 40), size_name=f"U{size}",
                )  # fmt: skip


VARIANTS = list(_iter_variants())
