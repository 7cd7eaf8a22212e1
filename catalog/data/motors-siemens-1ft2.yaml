format_version: 1
# The figures are from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the maker's own pages.
# The thermal time constant is the winding's, from the S210 operating instructions of 2022-09. The inertia is printed
# to two digits. Some brake inertias are the difference of two such figures, and so rough. The S120 manual gives rated
# torques up to about 2 % lower.
# The currents (RMS) come from the same extraction, which has no winding data.
# The holding torques are from the S-1FK2 operating instructions A5E46089564B AD, p. 49; that its wildcard covers the
# 1FT2 is our inference. 1FT2108 has another brake inertia than the listed 1FK2208, so its torque is omitted.
motor_series:
  - maker: Siemens
    source: >-
      Siemens, catalogue D 32 SINAMICS S210, 2024-01 (second hand, model-transcribed once)
    families: ['1FT2\d{3}', '1FT2\d{3}-\d']
    numbers:
      - pattern: '(?P<motor>1FT2\d{3}-?\d[A-Z]{2})(?P<brake>\d)(?P<unread>\d)(-?(?P<shaft>\w)(?P<unread2>[A-Z]{2}\d))?(?P<unread_z>-?Z(-?\+?[A-Z]\d\d)*)?'
        motor: "{motor}"
    details:
      - {supply_v: 400, supply_range_v: [380, 480]}
      - motors: [1FT2102-0AG, 1FT2102-1AG, 1FT2103-2AG, 1FT2103-4AG, 1FT2203-2AG, 1FT2203-4AG]
        supply_v: 230
        supply_range_v: [200, 240]
      - {motors: [1FT2102],
         shaft_diameter_mm: 8, shaft_length_mm: 25, pilot_diameter_mm: 30, bolt_circle_mm: 46}
      - {motors: [1FT2103, 1FT2203],
         shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 50, bolt_circle_mm: 70}
      - {motors: [1FT2104, 1FT2204],
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 70, bolt_circle_mm: 90}
      - {motors: [1FT2105],
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 95, bolt_circle_mm: 115}
      - {motors: [1FT2106, 1FT2206],
         shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130}
      - {motors: [1FT2108, 1FT2208],
         shaft_diameter_mm: 32, shaft_length_mm: 58, pilot_diameter_mm: 130, bolt_circle_mm: 165}
      - {motors: [1FT2205],
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 80, bolt_circle_mm: 100}
      - {motors: [1FT2210],
         shaft_diameter_mm: 38, shaft_length_mm: 80, pilot_diameter_mm: 180, bolt_circle_mm: 215}
      - motors: [1FT2102]
        mounting_doubts:
          - {why: "The number of holes in this 40 mm flange is not stated, and may not be four.", figures: [hole_count]}
      - {when: {brake: "0"}, has_brake: false}
      - {when: {brake: "1"}, has_brake: true}
      - {when: {shaft: "1"}, notes: [The motor's shaft is keyed.]}
      - when: {shaft: "[^01]"}
        unknown: [shaft_diameter_mm, shaft_length_mm]
        mounting_doubts:
          - {why: The number names a shaft that the library lacks., figures: [shaft_diameter_mm, shaft_length_mm]}
      - motors: [1FT2103, 1FT2203, 1FT2104, 1FT2204]
        when: {shaft: ""}
        notes: [The motor's shaft is the standard one; this size is also built with a thinner shaft.]
      - when: {unread_z: ".+"}
        rating_doubt: The special version (-Z) is not read, and may have other ratings.
        mounting_doubts: [{why: "The special version (-Z) is not read, and may have another shaft or flange."}]
      - motors: [1FT2108-5S, 1FT2208-3S, 1FT2208-4S, 1FT2208-5S]
        rating_notes: [The motor's ratings need its fan running.]
    columns: [designation, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm,
      rated_power_kw, inertia_kgcm2, mass_kg, thermal_time_constant_s, brake_inertia_kgcm2, mass_with_brake_kg,
      standstill_current_a, rated_current_a, peak_current_a, brake_torque_nm]
    rows:
      #                M0     Mn  Mmax    nn  nmax     kW      J    kg   tau    Jbr  kg br    I0    In  Imax  Mbr
      - 1FT2102-0AG  0.16   0.16  0.56  3000  8000   0.05  0.025  0.47   840  0.004   0.73  0.75  0.75   3.1    -
      - 1FT2102-1AG  0.32   0.32  1.11  3000  8000    0.1  0.036   0.6   960  0.004   0.86  0.76  0.76  2.95    -
      - 1FT2103-2AG  0.64   0.64  1.95  3000  8000    0.2  0.093  1.17  1020  0.019   1.54  1.36  1.36   4.8  1.3
      - 1FT2103-2AH  0.64   0.59  1.95  4500  8000   0.28  0.093  1.18  1020  0.019   1.55  1.06  1.05  3.95  1.3
      - 1FT2103-4AG  1.27   1.27  4.05  3000  7300    0.4   0.14  1.64  1260  0.019   1.98   2.4   2.4   8.7  1.3
      - 1FT2103-4AH  1.27   1.01  4.05  4500  8000   0.48   0.14  1.65  1260  0.019   1.99  1.87  1.56   7.1  1.3
      - 1FT2104-4AF  1.27   1.27  3.75  3000  7200    0.4   0.35   2.1  1980   0.08    2.9  1.19  1.19   4.2  3.3
      - 1FT2104-4AK  1.27   0.95  3.85  6000  8000    0.6   0.35   2.1  1980   0.08    2.9   2.4  1.88   8.7  3.3
      - 1FT2104-5AF   2.4    2.4   7.5  3000  6700   0.75   0.56   2.9  2100   0.09    3.7   2.1   2.1   7.6  3.3
      - 1FT2104-5AK   2.4    1.7   7.6  6000  8000   1.07   0.56   2.9  2100   0.09    3.7   4.4   3.2    16  3.3
      - 1FT2104-6AF   3.2    3.2    10  3000  7200      1   0.76   3.4  2280   0.08    4.3     3     3  10.9  3.3
      - 1FT2105-4AF     5    4.6    15  3000  7400   1.45    1.7   5.6  2220   0.84    6.6  4.65  4.35    18    8
      - 1FT2105-4AH     5    3.7    15  4500  9000   1.74    1.7   5.6  2220   0.84    6.6   6.9   5.4    27    8
      - 1FT2105-6AF     8    6.6    24  3000  6600    2.1    2.7   7.7  2400   0.85    8.7   6.7   5.6    24    8
      - 1FT2106-3AF     9    7.3    26  3000  8000    2.3    4.6   7.4  1800    1.7      9   9.2   7.9    43   16
      - 1FT2106-4AF    12    8.6    33  3000  7800    2.7      6     9  2040    1.6     11  10.7   8.1    42   16
      - 1FT2106-6AF    16   10.6  45.5  3000  7600    3.3    8.7    12  3000    1.7     13  14.3   9.7    49   16
      - 1FT2108-4AC    25   20.5    74  2000  5600    4.3     18    17     -      4     20  14.8  12.8    55    -
      - 1FT2108-5AB    30   25.5   100  1500  3750      4     22  19.7     -      4     22  11.8  10.3    55    -
      - 1FT2108-5SB    40   35.5   100  1500  3700    5.6     22    22     -      4     25  15.5  14.9    55    -
      - 1FT2108-7AB  37.5     30   118  1500  3550    4.7     28  24.5     -      4     27    14  11.5    55    -
      - 1FT2203-2AG  0.64   0.64  1.85  3000  8000    0.2    0.2  1.15  1260   0.02   1.52  1.38  1.38   4.2  1.3
      - 1FT2203-2AK  0.64  0.405  1.85  6000  8000  0.255    0.2  1.16  1260   0.02   1.53  1.05  0.75   3.4  1.3
      - 1FT2203-4AG  1.27   1.27  3.75  3000  7800    0.4   0.35  1.48  1680   0.02   1.96  2.52  2.52   7.8  1.3
      - 1FT2203-4AK  1.27   0.68  3.75  6000  8000   0.43   0.35  1.49  1680   0.02   1.97  2.05  1.24   6.7  1.3
      - 1FT2204-5AF   2.4    2.4   7.1  3000  7500   0.75    1.2   2.9  1740   0.08    3.8  2.25  2.25   7.1  3.3
      - 1FT2204-5AK   2.4    0.9   7.1  6000  8000   0.57    1.2   2.9  1740   0.08    3.8   4.4  1.95  14.2  3.3
      - 1FT2204-6AF   3.2    3.2   9.5  3000  7600      1    1.6   3.5  2100   0.08    4.4     3     3   9.9  3.3
      - 1FT2205-2AC   3.6    3.3  10.8  2000  4850   0.69    3.2   3.8     -    0.9    4.8  1.84  1.74     6    8
      - 1FT2205-2AF   3.6      3  10.8  3000  6500   0.94    3.2   3.8  1740    0.9    4.8   2.9   2.5   9.5    8
      - 1FT2205-2AH   3.6    2.3  10.8  4500  8300    1.1    3.2   3.8  1740    0.9    4.8   3.8  2.55  12.1    8
      - 1FT2205-4AF     6    4.6    18  3000  6200   1.45    5.1   5.2  1860    0.9    6.2   4.7  3.75  15.1    8
      - 1FT2206-2AC     6    5.5    18  2000  4300   1.15    7.8   6.3     -    1.6    7.9   2.8   2.8  10.3   13
      - 1FT2206-2AF   6.5    5.4    18  3000  6800   1.71    7.8   6.3  1260    1.6    7.9     5  4.35  17.8   13
      - 1FT2206-2AH   6.5    3.9    18  4500  8000    1.8    7.8   6.3  1260    1.6    7.9   6.5   4.1  22.5   13
      - 1FT2206-3AB     9    8.3    27  1500  3300    1.3     12   7.4     -      1      9  3.15   2.9  11.4   13
      - 1FT2206-3AF     9    7.5    27  3000  5700   2.35     12   7.4     -      1      9   5.4  4.65  19.7   13
      - 1FT2206-4AC    12   10.5    38  2000  3300    2.2   15.1   8.9     -    1.7   10.6   4.5   4.1    17   13
      - 1FT2206-4AF    12    9.1    36  3000  5800   2.85     15   8.9  1440    1.7     11   7.9   6.2  29.5   13
      - 1FT2206-4AH    12    4.7    36  4500  8000    2.2     15   8.9  1440    1.7     11    12   5.2    44   13
      - 1FT2208-2AF  12.5      9    38  3000  6000   2.85     23    11     -      3     13   8.3   6.5    31    -
      - 1FT2208-3AB    18     16    51  1500  3000    2.5     30    13     -      3     15   6.2   5.7  20.5   19
      - 1FT2208-3AC    18   14.5    51  2000  4100   3.05     30    13  1560      3     15   8.4     7  29.5   19
      - 1FT2208-3AF    18   11.1    51  3000  5600    3.5     30    13  1560      3     15  11.9   7.7    40   19
      - 1FT2208-3SB    22   19.9    51  1500  3350    3.1     30    15     -      3     17   7.8   7.3  20.5   19
      - 1FT2208-3SC    22   19.1    51  2000  4500      4     30    15     -      3     17  10.4   9.5  29.5   19
      - 1FT2208-3SF    22   17.6    51  3000  6000    5.5     30    15     -      3     17  14.1  12.2    40   19
      - 1FT2208-4AB    22   18.6    66  1500  3000    2.9     39    15     -    5.6     17   7.1   6.4    25   32
      - 1FT2208-4AC    22     17    66  2000  4600   3.55     39    15  1680    5.6     17  11.7   9.3  43.5   32
      - 1FT2208-4AF    22     12    66  3000  5900    3.7     39    15  1680    5.6     17    15   8.5    55   32
      - 1FT2208-4SB    28   25.5    66  1500  3150      4     39    18     -    5.6     20   9.3   8.8    25   32
      - 1FT2208-4SC    28     24    66  2000  4950    5.1     39    18     -    5.6     20  14.6  13.3  43.5   32
      - 1FT2208-5AB    27     22    80  1500  3000   3.45     48    17     -    5.5     19   8.6   7.2  29.5   32
      - 1FT2208-5AC    27   19.1    80  2000  4700      4     48    17  1800    5.5     19    15  10.8  51.5   32
      - 1FT2208-5SB    35     32    80  1500  2900      5     48    20     -    5.5     23  10.7  10.2  29.5   32
      - 1FT2210-2AC    22   18.4    60  2000  4050   3.85     62    16     -      6     19   9.3   8.1    32    -
      - 1FT2210-2AF    22   16.2    60  3000  5000    5.1     62    16     -      6     19  12.9  10.1  44.5    -
      - 1FT2210-3AB    30   28.5    90  1500  2500    4.5     89    22  1980      6     25   8.5   8.3  31.5   32
      - 1FT2210-3AC    30     26    90  2000  4400    5.5     89    22  1980      6     25    15  13.5    55   32
      - 1FT2210-4AB    40   34.5   120  1500  2500    5.4    120    27  2100     16     31    12  10.4  43.5   55
      - 1FT2210-4AC    40   30.5   120  2000  3300    6.4    120    27  2100     16     31    15  11.8    55   55
      - 1FT2210-5AB    50     39   150  1500  2850    6.1    150    32     -     16     36    15  12.1    55   55
