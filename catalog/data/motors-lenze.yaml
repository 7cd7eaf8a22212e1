format_version: 1
# The figures are from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the maker's own pages. No
# shaft, flange or thermal time constant was found. The MCS brake is P1, but P2 on MCS19J and MCS19P. MCS19J's brake
# is printed as both 30 and 31.8 kg cm²; the larger is taken. The MCS rows with a fan were read once.
motor_series:
  - maker: Lenze
    source: >-
      Lenze, MCS project planning 7.0, 2024-08 (second hand, model-transcribed)
    families: ['MCS\d\d[A-Z]']
    numbers:
      # An L after the speed is a 230 V winding, which is not here.
      - {pattern: '(?P<motor>MCS-?\d\d[A-Z]\d\d)(?P<unread>-(?!L(-|$))[A-Z]\w+(-\w+)*)', motor: "{motor}"}
    details:
      - supply_v: 400
        rating_notes: ["The motor's ratings hold at 40 °C, to 1,000 m, on a cooling plate. Small inverters give less."]
      - motors: [MCS12D35, MCS12D17, MCS12H34, MCS12H14, MCS12L39, MCS12L17, MCS14D30, MCS14D14, MCS14H28, MCS14H12,
          MCS14L30, MCS14L14, MCS14P26, MCS14P11, MCS19F29, MCS19F12, MCS19J29, MCS19J12, MCS19P29, MCS19P12]
        rating_notes: [The motor's ratings need its fan running.]
    columns: [designation, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm,
      rated_power_kw, inertia_kgcm2, mass_kg, brake_torque_nm, brake_inertia_kgcm2, mass_with_brake_kg]
    rows:
      #             M0    Mn  Mmax    nn  nmax    kW     J    kg  Mbr   Jbr  kg br
      - MCS06C41   0.8   0.6   2.4  4050  8000  0.25  0.14   2.3    -  0.12    2.6
      - MCS06C60   0.8   0.5   2.4  6000  8000  0.31  0.14   2.3    -  0.12    2.6
      - MCS06F41   1.5   1.2   4.4  4050  8000  0.51  0.22   2.7    -  0.12      3
      - MCS06F60   1.5   0.9   4.4  6000  8000  0.57  0.22   2.7    -  0.12      3
      - MCS06I41     2   1.5   6.2  4050  8000  0.64   0.3   3.4    -  0.12    3.7
      - MCS06I60     2   1.2   6.2  6000  8000  0.75   0.3   3.4    -  0.12    3.7
      - MCS09D41   3.3   2.3   9.5  4050  7000     1   1.1   4.8    -  1.07    5.6
      - MCS09D60   3.3   1.8   9.5  6000  7000   1.1   1.1   4.8    -  1.07    5.6
      - MCS09F38   4.2   3.1    15  3750  7000   1.2   1.5   5.7    -  1.07    6.5
      - MCS09F60   4.2   2.4    15  6000  7000   1.5   1.5   5.7    -  1.07    6.5
      - MCS09H41   5.5   3.8    20  4050  7000   1.6   1.9   6.6    -  1.07    7.4
      - MCS09H60   5.5     3    20  6000  7000   1.9   1.9   6.6    -  1.07    7.4
      - MCS09L41   7.5   4.5    32  4050  7000   1.9   2.8   8.4    -  1.07    9.2
      - MCS09L51   7.5   3.6    32  5100  7000   1.9   2.8   8.4    -  1.07    9.2
      - MCS12D17   7.5     7  17.7  1650  6000   1.2     4   9.1    -  1.07     10
      - MCS12D20   6.4   5.5    18  1950  6000   1.1     4     7    -  1.07    7.9
      - MCS12D35   7.5     6  17.7  3525  6000   2.2     4   9.1    -  1.07     10
      - MCS12D41   6.4   4.3    18  4050  6000   1.8     4     7    -  1.07    7.9
      - MCS12H14  12.8    12    29  1350  6000   1.7   7.3  12.2    -   1.1   13.1
      - MCS12H15  11.4    10    29  1500  6000   1.6   7.3  10.1    -   1.1     11
      - MCS12H34  12.8  10.5    29  3375  6000   3.7   7.3  12.2    -   1.1   13.1
      - MCS12H35  11.4   7.5    29  3525  6000   2.8   7.3  10.1    -   1.1     11
      - MCS12L17    19    17  56.4  1650  6000   2.9  10.6  15.3    -   1.1   16.2
      - MCS12L20    15  13.5    56  1950  6000   2.8  10.6  13.2    -   1.1   14.1
      - MCS12L39    19    14  56.4  3900  6000   5.7  10.6  15.3    -   1.1   16.2
      - MCS12L41    15    11    56  4050  6000   4.7  10.6  13.2    -   1.1   14.1
      - MCS14D14  12.5    12    29  1350  6000   1.7   8.1  15.2    -   3.2   17.1
      - MCS14D15    11   9.2    29  1500  6000  1.45   8.1  11.4    -   3.2   13.3
      - MCS14D30  12.5  10.5    29  3000  6000   3.3   8.1  15.2    -   3.2   17.1
      - MCS14D36    11   7.5    29  3600  6000   2.8   8.1  11.4    -   3.2   13.3
      - MCS14H12  25.5  23.5  54.8  1200  6000     3  14.2  20.2    -   3.2   22.1
      - MCS14H15    21    16    55  1500  6000   2.5  14.2  16.2    -   3.2   18.1
      - MCS14H28  25.5  20.5  54.8  2775  6000     6  14.2  20.2    -   3.2   22.1
      - MCS14H32    21    14    55  3225  6000   4.7  14.2  16.2    -   3.2   18.1
      - MCS14L14  34.5  30.5  77.1  1350  6000   4.3  23.4  24.7    -   3.2   26.6
      - MCS14L15    28    23    77  1500  6000   3.6  23.4  20.8    -   3.2   22.7
      - MCS14L30  34.5  25.5  77.1  3000  6000     8  23.4  24.7    -   3.2   26.6
      - MCS14L32    28  17.2    77  3225  6000   5.8  23.4  20.8    -   3.2   22.7
      - MCS14P11  43.5    42   105  1050  6000   4.6  34.7  29.7    -   3.2   31.6
      - MCS14P14    37    30   105  1350  6000   4.2  34.7  25.6    -   3.2   27.5
      - MCS14P26  43.5    33   105  2625  6000   9.1  34.7  29.7    -   3.2   31.6
      - MCS14P32    37    21   105  3225  6000   7.1  34.7  25.6    -   3.2   27.5
      - MCS19F12  41.5    38    86  1200  4000   4.8    65    30    -    12   33.1
      - MCS19F14    32    27    86  1425  4000     4    65    24    -    12   27.1
      - MCS19F29  41.5  32.5    86  2850  4000   9.7    65    30    -    12   33.1
      - MCS19F30    32    21    86  3000  4000   6.6    65    24    -    12   27.1
      - MCS19J12  70.5  62.5   129  1200  4000   7.9   105    37   95  31.8   41.3
      - MCS19J14    51    40   129  1425  4000     6   105    31   95  31.8   35.3
      - MCS19J29  70.5  50.5   129  2850  4000  15.1   105    37   95  31.8   41.3
      - MCS19J30    51    29   129  3000  4000   9.1   105    31   95  31.8   35.3
      - MCS19P12    86    72   190  1200  4000     9   160    47   95    30   51.3
      - MCS19P14    64    51   190  1350  4000   7.2   160    41   95    30   45.3
      - MCS19P29    86    53   190  2850  4000  15.8   160    47   95    30   51.3
      - MCS19P30    64    32   190  3000  4000    10   160    41   95    30   45.3

  - maker: Lenze
    source: >-
      Lenze, m850 project planning 7.0, 2024-08 (second hand, model-transcribed once)
    families: ['m850-S\d+/[SML]']
    details:
      - supply_v: 400
        rating_notes: ["The motor's ratings hold at 40 °C, to 1,000 m, on a cooling plate. Small inverters give less."]
    columns: [designation, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm,
      rated_power_kw, inertia_kgcm2, mass_kg, brake_inertia_kgcm2, mass_with_brake_kg]
    rows:
      #                    M0    Mn  Mmax    nn   nmax     kW      J    kg    Jbr  kg br
      - m850-S40/S9000   0.18  0.12  0.72  9000  10000   0.11   0.03   0.5  0.025  0.585
      - m850-S40/L9000   0.35  0.21   1.4  9000  10000    0.2  0.054   0.7  0.025  0.785
      - m850-S60/S6000    0.7   0.5   2.6  6000  10000  0.325   0.22  1.45  0.099   1.65
      - m850-S60/L6000    1.5   0.9   5.8  6000  10000   0.55  0.413     2  0.099    2.2
      - m850-S80/S5500    2.8   1.7  10.5  5500  10000      1    1.4   3.2   0.28    3.6
      - m850-S80/L5500    3.5   2.1  13.4  5500  10000    1.2   1.93  3.85   0.27   4.25
      - m850-S120/S3960   6.5   4.8  14.5  3960   6000      2    6.5   6.5      1    8.5
      - m850-S120/M3960    11   7.4    29  3960   6000    3.1   12.4  9.25    0.9  11.25
      - m850-S120/L3960    15     9    44  3960   6000    3.7   18.2    12      1     14
      - m850-S140/S3240    11   8.5    26  3240   6000    2.9   15.7   9.5    2.4   12.5
      - m850-S140/M3240    21    14  53.5  3240   6000    4.8   30.1  14.5    2.4   17.5
      - m850-S140/L3240    28  17.4    80  3240   6000    5.9   44.6  19.5    2.3   22.5
      - m850-S190/S3000    27    16    71  3000   4500      5   60.8  19.8   11.8   26.5
      - m850-S190/M3000    46    24   120  3000   4500    7.5    117  28.5   11.9   35.2
      - m850-S190/L2520    67    35   200  2520   4500    9.2    193    41   11.3   47.7
