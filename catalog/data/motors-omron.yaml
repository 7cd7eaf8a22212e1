format_version: 1
# The figures are from a copy of the datasheet in github.com/JimothyJohn/specodex, and are for motors without a brake.
motor_series:
  - maker: Omron
    source: >-
      Omron, G-series servo motors datasheet, pages 3 to 6, edition not stated (second hand, model-transcribed)
    numbers:
      - {pattern: '(?P<motor>R88M-?GP?\d{5}(?<=30))(?P<unread>[HT])?(?P<unread2>-\w{1,4})?', motor: "{motor}"}
      - {pattern: '(?P<motor>R88M-?G\w{5}T)(?P<unread2>-\w{1,4})', motor: "{motor}"}
    details:
      - rating_notes: [The supply voltage that the motor's ratings hold for is not known.]
      - {when: {unread2: ""}, has_brake: false}
      - when: {unread2: ".+"}
        mounting_doubts: [{why: "The rest of the number is not read, and may mean another shaft or flange."}]
    columns: [designation, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm, inertia_kgcm2, mass_kg,
      shaft_diameter_mm, shaft_length_mm, pilot_diameter_mm, bolt_circle_mm, hole_diameter_mm, hole_count]
    rows:
      #                 Mn  Mmax    nn  nmax      J   kg  shaft  long  pilot  circle  hole  holes
      - R88M-G05030   0.16  0.45  3000  5000  0.025  0.3      8    25     30      46   4.3      2
      - R88M-G10030   0.32   0.9  3000  5000  0.051  0.5      8    25     30      46   4.3      2
      - R88M-G20030   0.64  1.78  3000  5000   0.14  0.8     11    30     50      70   4.5      4
      - R88M-G40030    1.3  3.67  3000  5000   0.26  1.2     14    30     50      70   4.5      4
      - R88M-G75030    2.4  7.05  3000  4500   0.87  2.3     19    35     70      90     6      4
      - R88M-G1K030T  3.18   9.1  3000  5000   1.69  4.5     19    55     80     100   6.6      4
      - R88M-G1K530T  4.77  12.8  3000  5000   2.59  5.1     19    55     95     115     9      4
      - R88M-G1K020T   4.8  13.5  2000  3000   6.17  6.8     22    55    110     145     9      4
      - R88M-G1K520T  7.15  19.6  2000  3000   11.2  8.5     22    55    110     145     9      4
      - R88M-G90010T  8.62  18.4  1000  2000   11.2  8.5     22    70    110     145     9      4
      - R88M-GP10030  0.32  0.86  3000  5000    0.1  0.7      8    25     50      70   4.5      4
      - R88M-GP20030  0.64   1.8  3000  5000   0.35  1.3     11    30     70      90   5.5      4
      - R88M-GP40030   1.3  3.65  3000  5000   0.64  1.8     14    30     70      90   5.5      4
