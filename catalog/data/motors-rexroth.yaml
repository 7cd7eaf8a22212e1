format_version: 1
# The figures are from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the maker's own pages.
# MS2N04's mounting, and MS2N04-D0BQN's brake torque and corner, are from edition 07, pages 82 to 85. The published
# thermal time constant is left out: it is the whole motor's, and the winding heats far sooner (44 s against 18.5 min
# on MS2N04-D0BQN). That motor's 44 s is the only figure that we have, so it raises a doubt for all, and fails none.
# Currents and winding data come from the same extraction. Currents and the voltage constant are RMS; voltage
# constant, resistance (at 20 °C) and inductance are line to line. The inductance is the printed minimum.
motor_series:
  - maker: Bosch Rexroth
    source: >-
      Bosch Rexroth, MS2N project planning R911347583, edition 11, 2026-03 (second hand, model-transcribed)
    families: ['MS2N\d\d', 'MS2N\d\d-[A-Z]', 'MS2N\d\d-[A-Z]\d']
    numbers:
      - pattern: '(?P<motor>MS2N\d\d-?[A-Z]\d[A-Z]{3})-?(?P<unread>[A-Z]{3})(?P<shaft>[A-Z])(?P<brake>\d)(-?(?P<unread2>\w{5}(-?\w\w)?))?'
        motor: "{motor}"
    details:
      - supply_v: 400
        winding_time_constant_s: 44
        rating_notes: [The motor's ratings hold self-cooled at a 100 K rise.]
        peak_doubt: The listed peak is a warm motor's, and a cold one gives more; give its cold peak_torque_nm.
      - {motors: [MS2N04], hole_diameter_mm: 6.6, hole_count: 4,
         shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 50, bolt_circle_mm: 95}
      - motors: [MS2N04-D0BQN]
        peak_curve: [{speed_rpm: 0, torque_nm: 18.1}, {speed_rpm: 2000, torque_nm: 18.1}]
      - {when: {brake: "0"}, has_brake: false}
      - when: {brake: "[1-9]"}
        has_brake: true
        notes: ["The brake is taken to be of the size in Rexroth's table for this motor; there are three sizes."]
      - {when: {shaft: "[LK]"}, notes: [The motor's shaft is keyed.]}
      - when: {shaft: "[^HGLK]"}
        mounting_doubts:
          - {why: The number's shaft letter is not a known one., figures: [shaft_diameter_mm, shaft_length_mm]}
      - when: {unread2: "(?!NNNN[NE](-?NN)?$).+"}
        mounting_doubts: [{why: "The rest of the number is not read, and may mean another shaft or flange."}]
    columns: [designation, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm,
      rated_power_kw, inertia_kgcm2, mass_kg, brake_torque_nm, brake_inertia_kgcm2, mass_with_brake_kg,
      standstill_current_a, rated_current_a, peak_current_a, voltage_constant_v_per_krpm, resistance_ohm, inductance_mh,
      pole_pairs]
    rows:
      #                 M0     Mn   Mmax    nn  nmax     kW     J    kg  Mbr   Jbr  kg br     I0     In   Imax     Ke      R      L  p
      - MS2N03-A0BYN  0.53   0.26   1.71  9000  9000   0.25   0.2   1.1    -  0.07   1.35   1.85   1.06   7.25     19   8.96  12.37  5
      - MS2N03-B0BYN   0.9   0.54   3.46  6470  9000   0.37  0.23   1.4    -  0.07    1.8   1.61   1.08   7.25   36.9   14.3  20.22  5
      - MS2N03-D0BYN  1.45   0.68    6.8  5700  9000    0.4  0.37     2    -  0.07    2.4    2.6   1.39   14.5   36.2   6.29   9.56  5
      - MS2N04-B0BNN  2.15   1.67    5.9  3000  6000   0.53   0.7   2.7    -   0.4    3.4   1.36   1.11    4.9  104.9   26.2  110.1  5
      - MS2N04-B0BTN  2.15   1.09    5.9  4980  6000   0.57   0.7   2.7    -   0.4    3.4    2.7   1.51    9.8   52.7   6.55  27.52  5
      - MS2N04-C0BNN   3.5   2.39     12  3230  6000   0.81   1.1   3.7    -   0.5    4.4   2.24   1.61    9.7  105.7   10.9   52.4  5
      - MS2N04-C0BTN   3.5   1.66     12  3900  6000   0.68   1.1   3.7    -   0.5    4.4    3.9   2.01   17.3   59.8    3.5  17.86  5
      - MS2N04-D0BHN  4.65   3.75   18.1  2040  4000    0.8   1.6   4.7    -   0.4    5.4   1.96   1.63    9.7  159.1   15.8  77.27  5
      - MS2N04-D0BQN  4.65   2.65   18.1  3320  6000   0.92   1.6   4.7    5   0.4    5.4   3.48   2.12   17.3   89.9   4.87   24.5  5
      - MS2N05-B0BNN  4.45   3.72   10.6  2850  6000   1.11   1.7     4    -   1.1    5.1   2.75   2.36    8.4  108.4   10.6   56.4  5
      - MS2N05-B0BTN  4.45   2.37   10.6  5410  6000   1.34   1.7     4    -   1.1    5.1   5.45   3.12   16.8   54.2    2.7  14.09  5
      - MS2N05-C0BNN  7.15   5.45   20.8  2990  6000   1.71   2.9   5.9    -   1.1      7   4.16    3.3   15.1  112.7      5   30.3  5
      - MS2N05-C0BTN  7.15   3.52   20.8  4090  6000   1.51   2.9   5.9    -   1.1      7   8.35   4.43   30.2   56.3   1.26    7.6  5
      - MS2N05-D0BHN  9.35   7.55   31.3  2000  4000   1.58     4   7.3    -   1.1    8.4   3.63   3.03  15.15  169.6   6.87  46.74  5
      - MS2N05-D0BRN  9.35   4.74   31.3  3510  6000   1.74     4   7.3    -   1.1    8.4    7.2   3.95   30.3   84.8   1.76  11.18  5
      - MS2N06-B1BNN   3.6   2.71   9.45  3000  6000   0.85   4.8   5.1    -   1.1    6.2   2.47   1.93    7.8   98.2   12.2   52.4  5
      - MS2N06-C0BNN   7.1    5.4     16  3000  6000   1.69   3.9   6.4    -   1.1    7.4    4.5   3.51  12.75  105.4   4.48   39.5  5
      - MS2N06-C0BTN   7.1   3.35     16  4020  6000   1.41   3.9   6.4    -   1.1    7.4      9   4.52   25.5   52.7   1.12   9.17  5
      - MS2N06-D0BNN  11.9    8.5     32  2960  6000   2.63   6.5     9    -   1.4   10.5   7.55    5.6   25.4  103.5   1.85     18  5
      - MS2N06-D0BRN  11.9    6.2     32  3800  6000   2.48   6.5     9    -   1.4   10.5   9.75    5.4   32.7   80.5   1.13  11.06  5
      - MS2N06-D1BNN  11.1    6.4   38.4  3000  6000   2.01    14     9    -   1.4   10.5   6.25   3.82   25.5  117.3   2.75     18  5
      - MS2N06-E0BHN  16.3  13.15     49  2000  4000   2.75   8.9  11.5    -   1.4     13    6.8   5.65   25.4    157   2.54   27.6  5
      - MS2N06-E0BRN  16.3   8.05     49  3120  6000   2.63   8.9  11.5    -   1.4     13   13.7    7.2   50.8   78.4  0.638  6.895  5
      - MS2N07-B1BNN   8.2    6.8     21  2920  6000   2.08  19.7   9.5    -   2.6   11.5   4.74   4.04   14.8  114.5   4.62  31.29  5
      - MS2N07-C0BNN    16  12.65   35.7  2650  6000    3.5    12    12    -   2.6     14    8.8   7.05   24.8    122   1.58   23.2  5
      - MS2N07-C0BQN    16      9   35.7  4070  6000   3.84    12    12    -   2.6     14   12.9    7.5   36.4   83.1  0.776   10.5  5
      - MS2N07-C1BNN  14.5    9.6   42.2  3020  6000   3.04  30.5    12    -   2.6     14   8.35    5.8   29.5    114    1.8   15.2  5
      - MS2N07-C1BRN  14.5   7.05   42.2  3610  6000   2.66  30.5    12    -   2.6     14   12.1    6.3   42.7   78.7  0.895   7.28  5
      - MS2N07-D0BFN  28.2   24.9   73.2  1340  3000   3.49    21  17.5    -   4.1     20   7.55   6.75   24.8    248   2.71  45.67  5
      - MS2N07-D0BHN  28.2     22   73.2  2000  4000    4.6    21  17.5    -   4.1     20   11.1   8.85   36.4  167.5    1.3   20.2  5
      - MS2N07-D0BNN  28.2   16.9   73.2  2940  6000    5.2    21  17.5    -   4.1     20     15   9.35   49.5  124.1  0.671     10  5
      - MS2N07-D0BRN  28.2   14.7   73.2  3020  6000   4.64    21  17.5    -   4.1     20   22.3  12.15   72.7   83.9  0.327   5.06  5
      - MS2N07-D1BFN  23.8   20.9   84.8  1500  3000   3.28  52.9  17.5    -   4.1     20    6.9   6.15   29.5  226.5   2.93   28.7  5
      - MS2N07-D1BHN  23.8   18.5   84.8  2000  4000   3.87  52.9  17.5    -   4.1     20    9.9   7.95   42.7  157.5   1.56   12.8  5
      - MS2N07-D1BNN  23.8   13.6   84.8  3000  6000   4.28  52.9  17.5    -   4.1     20   12.5    7.6   54.1  124.3  0.942    7.9  5
      - MS2N07-E0BDN  38.2   34.6  109.5   900  2000   3.26    30    23    -   4.1     26    6.8    6.2   24.8    370   3.72   65.9  5
      - MS2N07-E0BHN  38.2   27.7  109.5  1940  4000   5.65    30    23    -   4.1     26   13.7  10.25   49.5  184.3   0.95   14.8  5
      - MS2N07-E0BNN  38.2   21.5  109.5  2600  6000   5.85    30    23    -   4.1     26     20  11.75   72.7  126.2  0.455    7.5  5
      - MS2N07-E0BQN  38.2     19  109.5  2570  6000    5.1    30    23    -   4.1     26   25.3  13.25   92.3   99.3  0.282   4.64  5
      - MS2N07-E1BDN  32.2   29.2  128.5  1000  2000   3.05  75.2    23    -   4.1     26    6.2    5.7   29.5  341.8    4.2   42.9  5
      - MS2N07-E1BHN  32.2   23.5  128.5  2000  4000   4.93  75.2    23    -   4.1     26   11.3   8.55   54.1    187   1.31   12.1  5
      - MS2N07-E1BNN  32.2   15.6  128.5  2500  6000   4.08  75.2    23    -   4.1     26   17.7   9.15   85.4    119  0.532   5.12  5
      - MS2N10-B1BQN  16.7    8.3     38  3520  6000   3.06    52  17.5    -   4.1     21   14.2   7.35     42   79.6  0.642    7.9  5
      - MS2N10-C0BHN    34   27.2   70.5  2000  4000    5.7    48  23.5    -  14.7   28.5   14.5   11.7   38.5  157.8   0.74   18.7  5
      - MS2N10-C0BNN    34   21.4   70.5  2880  6000   6.45    48  23.5    -  14.7   28.5   19.3  12.35   51.3  118.4  0.441  10.67  5
      - MS2N10-C1BHN    31   22.9   79.4  2000  4000    4.8    92    24    -  14.7     29  12.75    9.7   40.9    160   0.96  15.23  5
      - MS2N10-C1BNN    31  13.75   79.4  3090  6000   4.44    92    24    -  14.7     29     19    8.9   60.8  107.9  0.439    6.6  5
      - MS2N10-D0BHN  60.5   44.6    142  2000  4000   9.35    81    34    -  14.7     39   23.1   17.3     70  173.5  0.386   10.3  5
      - MS2N10-D0BNN  60.5     31    142  2600  6000   8.45    81    34    -  14.7     39   34.1     18  102.5  118.5   0.18   5.05  5
      - MS2N10-D1BFN    56   43.8    160  1600  3000   7.35   171    36    -  14.7     41   17.2  13.75   60.7  214.5    0.7   12.2  5
      - MS2N10-D1BNN    56   24.7    160  2460  6000   6.35   171    36    -  14.7     41   34.3     16  121.5  107.6  0.178   3.23  5
      - MS2N10-E0BHN  82.5   53.2    214  2000  4000  11.15   114    45    -    27     52     31   20.5  102.5  176.4  0.244   7.43  5
      - MS2N10-E0BNN  82.5   41.2    214  2120  6000   9.15   114    45    -    27     52   42.8   22.2    140  128.5  0.133      4  5
      - MS2N10-E1BFN    76   57.4    244  1500  3000      9   250    47    -    27     54   20.5   15.9     81    243   0.53     10  5
      - MS2N10-E1BNN    76   32.2    244  1970  6000   6.65   250    47    -    27     54     41   18.3    162  121.6  0.137   2.87  5
      - MS2N10-F0BDN   103   89.6    287  1000  2000    9.4   147    55    -    27     62   19.5   17.1     70    350  0.667  20.05  5
      - MS2N10-F0BHN   103   56.7    287  2000  4000  11.85   147    55    -    27     62   39.4   22.4    140  172.5  0.169   5.01  5
      - MS2N10-F1BDN  96.5   81.9    330  1000  2000    8.6   329    59    -    27     66   19.5   16.8     81  325.5  0.678   14.6  5
      - MS2N10-F1BHN  96.5   44.4    330  2000  4000    9.3   329    59    -    27     66   38.9   18.9    162  163.9  0.174   3.61  5
      - MS2N10-R0BQN    88   40.8    325  1300  6000   5.55   147    56    -    27     63   69.8   34.2    330   81.8   0.05  0.765  5
