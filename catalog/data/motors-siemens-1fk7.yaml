format_version: 1
# The figures are from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the maker's own pages.
# The top speed is the limit on the inverter. No brake figures were found. 1FK7085's thermal time constant is printed
# as both 45 and 65 min; the shorter is taken. Six fast 1FT7 are rated below their speed class.
# Currents and winding data come from the same extraction. Currents and the voltage constant are RMS; voltage
# constant, resistance (at 20 °C) and inductance are line to line. Siemens prints phase values, which are doubled
# here. By these values 1FK7062-2AC7 and seven 1FT713x do not reach their rated point at 400 V; their ratings may
# assume a regulated DC link.
# The 1FK7's 15th character (A and B keyed, B and H with a brake) is inferred: its position from real numbers, its
# meaning from a third party's order number builder.
motor_series:
  - maker: Siemens
    source: >-
      Siemens, catalogue D 21.4, 2017, and the 1FK7 data sheets (second hand, model-transcribed)
    families: ['1FK7\d{3}', '1FK7\d{3}-\d', '1FK7\d{3}-\d[A-Z]{2}']
    numbers:
      - pattern: '(?P<motor>1FK7\d{3}-?\d[A-Z]{2}7)(?P<unread>\d-?\d[A-Z])(?P<option>[ABGH])(?P<unread2>\d)(?P<unread_z>-?Z(-?\+?[A-Z]\d\d)*)?'
        motor: "{motor}"
      - pattern: '(?P<motor>1FK7\d{3}-?\d[A-Z]{2}7)(?P<unread>\d(-?\d[A-Z]{2}\d)?)(?P<unread_z>-?Z(-?\+?[A-Z]\d\d)*)?'
        motor: "{motor}"
    details:
      - supply_v: 400
        supply_range_v: [380, 480]
        rating_notes: [The motor's ratings hold at a 100 K rise; at 60 K it gives about a sixth less at rest.]
      - {motors: [1FK701],
         shaft_diameter_mm: 8, shaft_length_mm: 18, pilot_diameter_mm: 30, bolt_circle_mm: 46}
      - {motors: [1FK702],
         shaft_diameter_mm: 9, shaft_length_mm: 20, pilot_diameter_mm: 40, bolt_circle_mm: 63}
      - {motors: [1FK703],
         shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 60, bolt_circle_mm: 75}
      - {motors: [1FK704],
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 80, bolt_circle_mm: 100}
      - {motors: [1FK706],
         shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130}
      - {motors: [1FK708],
         shaft_diameter_mm: 32, shaft_length_mm: 58, pilot_diameter_mm: 130, bolt_circle_mm: 165}
      - {motors: [1FK710],
         shaft_diameter_mm: 38, shaft_length_mm: 80, pilot_diameter_mm: 180, bolt_circle_mm: 215}
      - motors: [1FK701]
        mounting_doubts:
          - {why: "The number of holes in this 40 mm flange is not stated, and may not be four.", figures: [hole_count]}
      - {when: {option: "[AB]"}, notes: [The motor's shaft is keyed by our reading of its number.]}
      - {when: {option: "[BH]"}, has_brake: true, is_brake_inferred: true}
      - {when: {option: "[AG]"}, has_brake: false, is_brake_inferred: true}
      - when: {unread_z: ".+"}
        rating_doubt: The special version (-Z) is not read, and may have other ratings.
        mounting_doubts: [{why: "The special version (-Z) is not read, and may have another shaft or flange."}]
    columns: [designation, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm,
      rated_power_kw, inertia_kgcm2, mass_kg, thermal_time_constant_s, standstill_current_a, rated_current_a,
      peak_current_a, voltage_constant_v_per_krpm, resistance_ohm, inductance_mh, pole_pairs]
    rows:
      #                 M0    Mn  Mmax    nn   nmax    kW      J    kg   tau    I0    In  Imax     Ke     R     L  p
      - 1FK7011-5AK7  0.18  0.08   0.5  6000   8000  0.05  0.064   0.9   840   1.5  0.85   4.2      8     6   8.4  4
      - 1FK7015-5AK7  0.35  0.16     1  6000   8000   0.1  0.083   1.1   960   1.5  0.85   4.2     16   8.6  16.8  4
      - 1FK7022-5AK7  0.85   0.6     -  6000      -  0.38   0.28   1.8     -   1.8   1.4     -      -     -     -  -
      - 1FK7032-2AK7  1.15   0.8   4.5  6000  10000   0.5   0.65   2.7  1500   1.7   1.3     7     45  10.1  34.6  3
      - 1FK7033-4CK7   1.3   0.9   4.3  6000  10000   0.6   0.25     3  1500   2.1   1.6   7.6   39.5  7.02    44  3
      - 1FK7034-2AK7   1.6     1   6.5  6000  10000   0.6    0.9   3.5  1800   1.9   1.3     8     55  8.92  34.4  3
      - 1FK7040-2AK7   1.6   1.1   5.1  6000   9000   0.7    1.6   3.2  1500  2.35  1.85   7.7   43.4  5.74    33  4
      - 1FK7042-2AC7     3   2.8  10.5  2000   4750   0.6    2.9   4.6  1800   1.6  1.55   5.6    122  17.2   128  4
      - 1FK7042-2AF7     3   2.6  10.5  3000   6400   0.8    2.9   4.6  1800   2.2     2   7.6     90  9.34    70  4
      - 1FK7042-2AK7     3   1.5  10.5  6000   9000   0.9    2.9   4.6  1800   4.4   2.5  15.3   44.5   2.3  17.2  4
      - 1FK7042-3BK7     3   1.5  10.5  6000   9000   0.9    5.1   5.1  1800   4.4   2.5  15.3   44.5   2.3  17.2  4
      - 1FK7043-4CH7   3.5   2.6    10  4500   9000   1.2      1     6  2400   4.1   3.3  12.5     54   2.4  27.2  3
      - 1FK7043-4CK7   3.5     2    10  6000   9000   1.3      1     6  2400   5.6   3.5    17   39.8   1.3  14.8  3
      - 1FK7044-4CF7   4.5   3.7    13  3000   8050   1.2   1.26   7.4  2700     4  3.45  12.1     72  2.98  37.6  3
      - 1FK7044-4CH7   4.5     3    13  4500   9000   1.4   1.26   7.4  2700   5.4   3.9  16.4     53  1.62  20.4  3
      - 1FK7060-2AC7     6   5.3    18  2000   4750   1.1    7.7   7.1  1800  3.15  2.95  10.7    121   5.5    61  4
      - 1FK7060-2AF7     6   4.7    18  3000   6700   1.5    7.7   7.1  1800  4.45   3.7    15   85.5   2.7  30.4  4
      - 1FK7060-2AH7     6   3.7    18  4500   7200   1.7    7.7   7.1  1800   6.3   4.3  21.5   60.5  1.38  15.2  4
      - 1FK7060-3BF7     6   4.7    18  3000   6700   1.5   12.5   7.9  1800  4.45   3.7    15   85.5   2.7  30.4  4
      - 1FK7061-4CF7   6.4   5.4  17.3  3000   7500   1.7    4.1   9.5  2700   6.1   5.3  18.5   67.5  1.42    44  3
      - 1FK7061-4CH7   6.4   4.3  17.3  4500   7500     2    4.1   9.5  2700   8.7   6.2  26.5     47   0.7  21.4  3
      - 1FK7062-2AC7   8.5     7    26  2000   3200   1.5   11.2   9.1  2100     3  2.65  10.9  180.5  7.18    91  4
      - 1FK7062-2AF7   8.5     6    26  3000   5600   1.9   11.2   9.1  2100   5.3     4  19.2  102.5   2.3  29.2  4
      - 1FK7062-2AH7   8.5     3    26  4500   7200   1.4   11.2   9.1  2100     8   3.3    29   67.5  0.96  12.8  4
      - 1FK7062-3BF7   8.5     6    26  3000   5600   1.9   23.5  10.7  2100   5.3     4  19.2  102.5   2.3  29.2  4
      - 1FK7063-2AC7    11   8.9    35  2000   4200   1.9   14.7  11.1  2400   5.3   4.4  18.5  136.5   2.9  38.8  4
      - 1FK7063-2AF7    11   7.3    35  3000   6400   2.3   14.7  11.1  2400     8   5.6    28   90.5  1.28    17  4
      - 1FK7063-2AH7    11     3    35  4500   7200   1.4   14.7  11.1  2400    12   3.8    42     60  0.58   7.6  4
      - 1FK7064-4CC7    12    10    32  2000   6150   2.1    7.5  15.4  3300   8.1   7.1    25     94  1.16    43  3
      - 1FK7064-4CF7    12     8    32  3000   7500   2.5    7.5  15.4  3300  10.8   7.6    33   70.5   0.7    24  3
      - 1FK7064-4CH7    12     5    32  4500   7500   2.4    7.5  15.4  3300    15     7    46   50.5  0.34  12.4  3
      - 1FK7080-2AF7     8   6.8    25  3000   5500   2.1   14.2  10.3  2400   4.9   4.4    18    105  1.96  34.4  4
      - 1FK7080-2AH7     8   4.5    25  4500   6000   2.1   14.2  10.3  2400   7.4   4.8  27.5   68.5  0.84  14.6  4
      - 1FK7081-2AC7    12    10    37  2000   3750   2.1     20  12.9  2700     5   4.4  17.2  154.5  2.54    47  4
      - 1FK7081-2AF7    12   8.7    37  3000   6000   2.7     20  12.9  2700   8.7   6.8    30   88.5  0.84  15.4  4
      - 1FK7081-2AH7    12   3.8    37  4500   6000   1.8     20  12.9  2700  13.1   4.9    45     59  0.38   6.8  4
      - 1FK7081-3BF7    12   8.7    37  3000   6000   2.7     49  15.2  2700   8.7   6.8    30   88.5  0.84  15.4  4
      - 1FK7083-2AC7    16  12.5    50  2000   4150   2.6     26  15.6  3000   7.5   6.3  27.5  138.5  1.32  25.6  4
      - 1FK7083-2AF7    16  10.5    50  3000   5600   3.3     26  15.6  3000  10.1   7.2    37  102.5  0.76    14  4
      - 1FK7083-2AH7    16     3    50  4500   6000   1.4     26  15.6  3000    15   3.6    55     69  0.34   6.4  4
      - 1FK7084-2AC7    20    15    61  2000   3800   3.1   32.5  18.3  3300   8.5   6.7  28.5    152  1.16    24  4
      - 1FK7084-2AF7    20    10    61  3000   5400   3.1   32.5  18.3  3300  12.1   6.5    41  106.5  0.56  11.8  4
      - 1FK7084-3BC7    20    15    61  2000   3800   3.1     99    23  3300   8.5   6.7  28.5    152  1.16    24  4
      - 1FK7084-3BF7    20    10    61  3000   5400   3.1     99    23  3300  12.1   6.5    41  106.5  0.56  11.8  4
      - 1FK7085-4CC7    22    15    65  2000   5500   3.1     22    23  2700  13.5    10    51    105  0.62  19.6  4
      - 1FK7085-4CF7    22   6.5    65  3000   6000     2     22    23  2700    22     7    84   64.5  0.24   7.4  4
      - 1FK7086-4CC7    28    18   105  2000   4200   3.8     22    23  3900  13.2     9    71    138  0.62  16.4  4
      - 1FK7086-4CF7    28   6.5   105  3000   6000     2     22    23  3900  21.5   5.7   115   84.5  0.24   6.2  4
      - 1FK7100-2AC7    18  14.5    55  2000   4200     3     54  17.6  3300   8.4   7.1    28    138   1.1  25.4  4
      - 1FK7100-2AF7    18    12    55  3000   5000   3.8     54  17.6  3300  11.1     8    37  104.5  0.64  14.6  4
      - 1FK7100-3BC7    18  14.5    55  2000   4200     3     87  19.4  3300   8.4   7.1    28    138   1.1  25.4  4
      - 1FK7101-2AC7    27  20.5    80  2000   4000   4.3     79    23  3600  12.3   9.7  40.5  144.5  0.68    17  4
      - 1FK7101-2AF7    27  15.5    80  3000   5000   4.9     79    23  3600  18.8  11.6    63   92.5  0.28     7  4
      - 1FK7101-3BC7    27  20.5    80  2000   4000   4.3    127  25.7  3600  12.3   9.7  40.5  144.5  0.68    17  4
      - 1FK7101-3BF7    27  15.5    80  3000   5000   4.9    127  25.7  3600  18.8  11.6    63   92.5  0.28     7  4
      - 1FK7103-2AC7    36    25   108  2000   3550   5.2    104  28.5  3900  14.4    11  46.5    162  0.58  15.8  4
      - 1FK7103-2AF7    36    14   108  3000   5000   4.4    104  28.5  3900    26  11.5    84   89.5  0.18   4.8  4
      - 1FK7103-3BC7    36    25   108  2000   3550   5.2    168  32.1  3900  14.4    11  46.5    162  0.58  15.8  4
      - 1FK7103-3BF7    36    14   108  3000   5000   4.4    168  32.1  3900    26  11.5    84   89.5  0.18   4.8  4
      - 1FK7105-2AC7    48    37   150  2000   3650   7.7    154    39  4200    20    16    71  157.5  0.34     9  4
      - 1FK7105-2AF7    48    26   150  3000   5000   8.2    154    39  4200    31    18   109    102  0.14   3.8  4
      - 1FK7105-3BC7    48    37   150  2000   3650   7.7    249  44.4  4200    20    16    71  157.5  0.34     9  4

  - maker: Siemens
    source: >-
      Siemens, catalogue D 21.4, 2017, and the 1FT7 data sheets (second hand, model-transcribed)
    families: ['1FT7\d{3}', '1FT7\d{3}-\d', '1FT7\d{3}-\d[A-Z]{2}']
    numbers:
      - pattern: '(?P<motor>1FT7\d{3}-?\d[A-Z]{2}7)(?P<unread>\d(-?\d[A-Z]{2}\d)?)(?P<unread_z>-?Z(-?\+?[A-Z]\d\d)*)?'
        motor: "{motor}"
    details:
      - supply_v: 400
        supply_range_v: [380, 480]
        rating_notes: [The motor's ratings hold at a 100 K rise; at 60 K it gives about a sixth less at rest.]
      - {motors: [1FT703],
         shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 60, bolt_circle_mm: 75}
      - {motors: [1FT704],
         shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 80, bolt_circle_mm: 100}
      - {motors: [1FT706],
         shaft_diameter_mm: 24, shaft_length_mm: 50, pilot_diameter_mm: 110, bolt_circle_mm: 130}
      - {motors: [1FT708],
         shaft_diameter_mm: 32, shaft_length_mm: 58, pilot_diameter_mm: 130, bolt_circle_mm: 165}
      - {motors: [1FT710],
         shaft_diameter_mm: 38, shaft_length_mm: 80, pilot_diameter_mm: 180, bolt_circle_mm: 215}
      - {motors: [1FT713],
         shaft_diameter_mm: 48, shaft_length_mm: 82, pilot_diameter_mm: 250, bolt_circle_mm: 300}
      - when: {unread_z: ".+"}
        rating_doubt: The special version (-Z) is not read, and may have other ratings.
        mounting_doubts: [{why: "The special version (-Z) is not read, and may have another shaft or flange."}]
    columns: [designation, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm,
      rated_power_kw, inertia_kgcm2, mass_kg, thermal_time_constant_s, standstill_current_a, rated_current_a,
      peak_current_a, voltage_constant_v_per_krpm, resistance_ohm, inductance_mh, pole_pairs]
    rows:
      #                M0    Mn  Mmax    nn   nmax     kW     J    kg   tau    I0    In  Imax     Ke     R     L  p
      - 1FT7034-5AK7    2   1.4     8  6000  10000   0.88  0.85   3.8  1500   2.7   2.1    12   48.5   4.8  19.4  3
      - 1FT7036-5AK7    3   1.7    12  6000  10000   1.07  1.33     5  1800     4   2.4    17   48.5  2.74  11.8  3
      - 1FT7042-5AF7    3   2.7    13  3000   6600   0.85  2.81   4.6  1200   2.1   2.1    11   87.5   7.2  42.8  3
      - 1FT7042-5AK7    3     2    13  6000   9000   1.26  2.81   4.6  1200   3.9     3    21   48.6  2.22    13  3
      - 1FT7044-5AF7    5   4.3    23  3000   5200   1.35  5.43   7.2  2100   2.8   2.6    16  110.5   4.7    30  3
      - 1FT7044-5AK7    5     3    23  4500   9000   1.41  5.43   7.2  2100   5.7   3.6    30   56.5  1.22   8.4  3
      - 1FT7046-5AF7    7   5.6    31  3000   5200   1.76  7.52   9.3  2100     4   3.5    19    111   3.1    22  3
      - 1FT7046-5AH7    7   3.6    31  3500   9000   1.32  7.52   9.3  2100   8.1   4.7    38   55.5  0.82   5.8  3
      - 1FT7062-5AF7    6   5.4    24  3000   6100    1.7  7.36   7.1  1500   3.9   3.9    22   94.5  3.14  30.4  5
      - 1FT7062-5AK7    6   3.7    24  5500   8000   2.13  7.36   7.1  1500   8.4   5.9    47   44.6   0.7   6.8  5
      - 1FT7064-5AF7    9   7.6    36  3000   5700   2.39  11.9   9.7  1800   5.7   5.2    29    100  1.84    20  5
      - 1FT7064-5AK7    9   5.5    36  4500   8000   2.59  11.9   9.7  1800     9   6.1    45     64  0.78   8.2  5
      - 1FT7066-5AF7   12   9.3    49  3000   6500   2.92  16.4  12.3  2400   8.4   7.2    44   89.5     1    11  5
      - 1FT7066-5AH7   12   6.1    49  4000   8000   2.55  16.4  12.3  2400  13.6   7.5    70     56   0.4   4.6  5
      - 1FT7068-5AF7   15  10.9    63  3000   5100   3.42  23.2  16.3  2700   8.3   6.7    43    113  1.08  12.8  5
      - 1FT7082-5AC7   13  11.4    52  2000   3500   2.39  26.5    14  2400     5   4.9    26  159.5  2.76    42  5
      - 1FT7082-5AF7   13  10.3    52  3000   5400   3.24  26.5    14  2400   7.6   6.6    39  106.5  1.22  18.6  5
      - 1FT7082-5AH7   13     8    52  4500   8000   3.77  26.5    14  2400  12.3   7.8    63   65.5  0.46     7  5
      - 1FT7084-5AC7   20  16.9    81  2000   4000   3.54  45.1  20.8  3300     9   8.4    46    141  1.06    17  5
      - 1FT7084-5AF7   20  14.5    81  3000   5000   4.55  45.1  20.8  3300    11   8.5    55  115.5   0.7    12  5
      - 1FT7084-5AH7   20  11.5    81  4000   7200   4.82  45.1  20.8  3300  15.6  10.1    80   79.5  0.34   5.8  5
      - 1FT7086-5AC7   28  22.5   120  2000   3500   4.71  63.6  27.5  3600  10.6   9.2    54    165  0.94    17  5
      - 1FT7086-5AF7   28    18   120  3000   5100   5.65  63.6  27.5  3600  15.5    11    78  113.5  0.46     8  5
      - 1FT7086-5AH7   28    10   120  4500   7200   4.71  63.6  27.5  3600  22.4    10   110     80  0.22     4  5
      - 1FT7102-5AB7   30    26   120  1500   2680   4.08  91.4  26.1  4200     9     8    45  212.3   1.2    25  5
      - 1FT7102-5AC7   30    24   120  2000   3800   5.03  91.4  26.1  4200  12.5    10    64  149.5   0.6  12.4  5
      - 1FT7102-5AF7   30    20   120  3000   5360   6.28  91.4  26.1  4200    18    12    90    106   0.3   6.2  5
      - 1FT7105-5AB7   50    42   200  1500   2670    6.6   178  44.2  4800    15    13    67    214  0.52  13.6  5
      - 1FT7105-5AC7   50    38   200  2000   3350   7.96   178  44.2  4800    18    15    84  170.5  0.32   8.6  5
      - 1FT7105-5AF7   50    28   200  3000   4630    8.8   178  44.2  4800    26    15   116  123.5  0.16   4.6  5
      - 1FT7108-5AB7   70    61   280  1500   2390   9.58   248    59  5700    18    16    87    239  0.42    12  5
      - 1FT7108-5AC7   70    50   280  2000   3310   10.5   248    59  5700    25    18   120  173.5  0.22   6.2  5
      - 1FT7108-5AF7   70    20   280  3000   4500   6.28   248    59  5700    36    12   165    127  0.14   3.4  5
      - 1FT7132-5AB7   90    67   290  1500   2150  10.52   459    76  4500  22.5  17.4    89    266  0.48    15  4
      - 1FT7132-5AC7   90    55   290  2000   2850  11.52   459    76  4500  29.5  18.7   117    202  0.28   8.6  4
      - 1FT7132-5AF7   90    27   290  3000   3600   8.48   459    77  4500  43.5    14   172    137  0.12     4  4
      - 1FT7134-5AB7  118    82   390  1500   2200  12.88   604    92  4800    30    22   122    258  0.28  10.4  4
      - 1FT7134-5AC7  118    66   390  2000   2650  13.82   604    92  4800    36    21   146    215   0.2   7.2  4
      - 1FT7136-5AB7  140    92   490  1500   2250  14.45   748   108  5400    36    25   154    255   0.2   7.8  4
      - 1FT7136-5AC7  140    71   490  2000   2650  14.87   748   109  5400    43    23   183    215  0.14   5.6  4
      - 1FT7138-5AB7  170   108   590  1500   2200  16.96   896   124  6000    43  28.5   183    260  0.16   6.2  4
