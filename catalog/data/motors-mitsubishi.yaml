format_version: 1
# The figures are from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the maker's own pages.
# The brake torques are from github.com/taeyoonkim0829/AxisPilot. No standstill torque was found.
# The currents (RMS) come from the first extraction, which has no winding data.
# Shafts and flanges were measured on the maker's STEP models in AxisPilot, with a smooth shaft and no brake; motors
# that share a row of the maker's outline table share a model. The second series has no ratings.
motor_series:
  - maker: Mitsubishi
    source: >-
      Mitsubishi Electric, MELSERVO-J5 catalogue L(NA)03179ENG-L, 2026-01 (second hand, model-transcribed)
    brake_suffix: B
    numbers:
      - {pattern: '(?P<motor>HK-?[KS]T\w+?W)(?P<brake>B?)J?(?P<key>K?)', motor: "{motor}"}
    details:
      - supply_v: 200
        rating_notes:
          - The motor's ratings hold on the MR-J5 amplifier of the standard size.
          - Its rated torque stands in for an unknown standstill torque; ask the maker what it may hold at rest.
        peak_doubt: On a larger amplifier the motor can give more than its listed peak; give peak_torque_nm for yours.
      - motors: [HK-ST903W]
        rating_doubt: The peak torque is reached only on the larger amplifier MR-J5-12KG.
      - {when: {brake: ""}, has_brake: false}
      - {when: {brake: B}, has_brake: true}
      - {when: {key: K}, notes: [The motor's shaft is keyed.]}
    columns: [designation, rated_torque_nm, peak_torque_nm, rated_speed_rpm, max_speed_rpm, rated_power_kw,
      inertia_kgcm2, mass_kg, brake_torque_nm, brake_inertia_kgcm2, mass_with_brake_kg, rated_current_a, peak_current_a,
      shaft_diameter_mm, shaft_length_mm, pilot_diameter_mm, bolt_circle_mm, hole_diameter_mm, hole_count]
    rows:
      #               Mn  Mmax    nn  nmax    kW       J    kg   Mbr     Jbr  kg br   In  Imax  shaft  long  pilot  circle  hole  holes
      - HK-KT053W   0.16  0.56  3000  6700  0.05  0.0394  0.27  0.48   0.004   0.53  1.3   4.6      8    25     30      46   4.5      2
      - HK-KT13W    0.32   1.1  3000  6700   0.1  0.0686  0.37  0.48  0.0039   0.63  1.2   4.6      8    25     30      46   4.5      2
      - HK-KT1M3W   0.48   1.7  3000  6700  0.15  0.0977  0.47  0.48  0.0043   0.73  1.2   4.5      8    25     30      46   4.5      2
      - HK-KT13UW   0.32   1.1  3000  6700   0.1   0.121  0.57  0.48   0.032   0.79  1.1   4.6      8    25     50      70   5.5      4
      - HK-KT23W    0.64   2.2  3000  6700   0.2   0.209  0.77   1.9   0.045    1.2  1.4   5.4     14    30     50      70   5.5      4
      - HK-KT43W     1.3   4.5  3000  6700   0.4    0.41   1.2   1.9   0.032    1.6  2.6   9.8     14    30     50      70   5.5      4
      - HK-KT63W     1.9   6.7  3000  6700   0.6   0.598   1.5   1.9   0.031    1.9  4.5    19     14    30     50      70   5.5      4
      - HK-KT23UW   0.64   1.9  3000  6700   0.2   0.419   1.2   1.3   0.138    1.6  1.5   5.9     14    30     70      90   6.6      4
      - HK-KT43UW    1.3   4.5  3000  6700   0.4   0.726   1.5   1.3   0.138    1.9  2.1   9.2     14    30     70      90   6.6      4
      - HK-KT7M3W    2.4   8.4  3000  6700  0.75    1.37   2.2   3.2    0.14    2.9  4.7    20     19    40     70      90   6.6      4
      - HK-KT103W    3.2  11.1  3000  6500     1    1.68   2.4   3.2    0.13    3.1    5    21     19    40     70      90   6.6      4
      - HK-KT63UW    1.9   6.3  3000  6000   0.6    2.11   2.3   3.2    0.34    2.9  3.2    12     19    40     80     100   6.6      4
      - HK-KT7M3UW   2.4   8.4  3000  6700  0.75    2.11   2.3   3.2    0.34    2.9    4    16     19    40     80     100   6.6      4
      - HK-KT103UW   3.2  11.1  3000  6000     1    2.74   2.7   3.2    0.34    3.3  4.9    21     19    40     80     100   6.6      4
      - HK-KT153W    4.8  16.7  3000  6700   1.5    4.38   3.6   9.5    0.34    4.7  8.7    34     19    40     80     100   6.6      4
      - HK-KT203W    6.4  19.1  3000  6000     2    5.65   4.4   9.5    0.34    5.5   11    34     19    40     80     100   6.6      4
      - HK-KT202W    9.5  28.6  2000  3000     2    8.18   5.9     -    0.35      7    9    30     19    40     80     100   6.6      4
      - HK-ST52W     2.4   7.2  2000  4000   0.5     5.9     5   8.5    2.25    6.8    3    11     24    55    110     145     9      4
      - HK-ST102W    4.8  14.3  2000  4000     1    8.65     6   8.5    2.25    7.8  5.3    18     24    55    110     145     9      4
      - HK-ST172W    8.4  25.1  2000  4000  1.75    11.4   7.1   8.5     2.3    8.8  9.3    32     24    55    110     145     9      4
      - HK-ST202AW   9.5  28.6  2000  4000     2    16.9   9.1    16     2.2     11   11    34     24    55    110     145     9      4
      - HK-ST302W   14.3    43  2000  2500     3    22.4    11    16     2.1     13   11    34     24    55    110     145     9      4
      - HK-ST7M2UW   3.6  10.7  2000  3000  0.75    10.5   7.5   8.5     1.8    9.5  4.6    18     24    55  114.3     200  13.5      4
      - HK-ST172UW   8.4  25.1  2000  3000  1.75    19.1   9.2   8.5     1.8     11    9    34     24    55  114.3     200  13.5      4
      - HK-ST202W    9.5  28.6  2000  4000     2    36.4    13    44       5     18   10    32     35    79  114.3     200  13.5      4
      - HK-ST352W   16.7  50.1  2000  3500   3.5    53.6    16    44       5     21   16    52     35    79  114.3     200  13.5      4
      - HK-ST502W   23.9  71.6  2000  4000     5    70.8    20    44       5     25   27    90     35    79  114.3     200  13.5      4
      - HK-ST702W   33.4   100  2000  3000     7     105    27    44       5     31   28   102     35    79  114.3     200  13.5      4
      - HK-ST353W    8.3  24.8  3000  6700   2.6    16.9   9.1    16     2.2     11   14    43     24    55    110     145     9      4
      - HK-ST503W   15.9  47.8  3000  6000     5    27.7    13    16     2.2     15   23    73     24    55    110     145     9      4
      - HK-ST703W   22.3  66.8  3000  5000     7    70.8    20     -       5     25   28    90     35    79  114.3     200  13.5      4
      - HK-ST903W   28.6   100  3000  5000     9     105    27     -       5     31   37   144     35    79  114.3     200  13.5      4

  - maker: Mitsubishi
    source: Mitsubishi Electric, CAD models of the HK and HG motors (second hand, model-transcribed)
    numbers:
      - {pattern: '(?P<motor>HK-?[KMRS]T\w+?W|HG-?[KMS]R\d+)(?P<brake>B?)J?(?P<key>K?)', motor: "{motor}"}
    details:
      - {when: {brake: ""}, has_brake: false}
      - {when: {brake: B}, has_brake: true}
      - {when: {key: K}, notes: [The motor's shaft is keyed.]}
    columns: [designation, shaft_diameter_mm, shaft_length_mm, pilot_diameter_mm, bolt_circle_mm, hole_diameter_mm,
      hole_count]
    rows:
      #              shaft  long  pilot  circle  hole  holes
      - HG-KR053         8    25     30      46   4.5      2
      - HG-KR13          8    25     30      46   4.5      2
      - HG-KR23         14    30     50      70   5.8      4
      - HG-KR43         14    30     50      70   5.8      4
      - HG-KR73         19    40     70      90   6.6      4
      - HG-MR053         8    25     30      46   4.5      2
      - HG-MR13          8    25     30      46   4.5      2
      - HG-MR23         14    30     50      70   5.8      4
      - HG-MR43         14    30     50      70   5.8      4
      - HG-MR73         19    40     70      90   6.6      4
      - HG-SR102        24    55    110     145     9      4
      - HG-SR1024       24    55    110     145     9      4
      - HG-SR121        35    79  114.3     200  13.5      4
      - HG-SR152        24    55    110     145     9      4
      - HG-SR1524       24    55    110     145     9      4
      - HG-SR201        35    79  114.3     200  13.5      4
      - HG-SR202        35    79  114.3     200  13.5      4
      - HG-SR2024       35    79  114.3     200  13.5      4
      - HG-SR301        35    79  114.3     200  13.5      4
      - HG-SR352        35    79  114.3     200  13.5      4
      - HG-SR3524       35    79  114.3     200  13.5      4
      - HG-SR421        35    79  114.3     200  13.5      4
      - HG-SR502        35    79  114.3     200  13.5      4
      - HG-SR5024       35    79  114.3     200  13.5      4
      - HG-SR51         24    55    110     145     9      4
      - HG-SR52         24    55    110     145     9      4
      - HG-SR524        24    55    110     145     9      4
      - HG-SR702        35    79  114.3     200  13.5      4
      - HG-SR7024       35    79  114.3     200  13.5      4
      - HG-SR81         24    55    110     145     9      4
      - HK-KT1034UW     19    40     80     100   6.6      4
      - HK-KT1034W      19    40     70      90   6.6      4
      - HK-KT1534W      19    40     80     100   6.6      4
      - HK-KT2024W      19    40     80     100   6.6      4
      - HK-KT2034W      19    40     80     100   6.6      4
      - HK-KT434W       14    30     50      70   5.5      4
      - HK-KT634UW      19    40     80     100   6.6      4
      - HK-KT634W       14    30     50      70   5.5      4
      - HK-KT7M34W      19    40     70      90   6.6      4
      - HK-MT053VW       8    25     30      46   4.5      2
      - HK-MT053W        8    25     30      46   4.5      2
      - HK-MT103VW      19    40     70      90   6.6      4
      - HK-MT103W       19    40     70      90   6.6      4
      - HK-MT13VW        8    25     30      46   4.5      2
      - HK-MT13W         8    25     30      46   4.5      2
      - HK-MT1M3VW       8    25     30      46   4.5      2
      - HK-MT1M3W        8    25     30      46   4.5      2
      - HK-MT23VW       14    30     50      70   5.5      4
      - HK-MT23W        14    30     50      70   5.5      4
      - HK-MT43VW       14    30     50      70   5.5      4
      - HK-MT43W        14    30     50      70   5.5      4
      - HK-MT63VW       14    30     50      70   5.5      4
      - HK-MT63W        14    30     50      70   5.5      4
      - HK-MT7M3VW      19    40     70      90   6.6      4
      - HK-MT7M3W       19    40     70      90   6.6      4
      - HK-RT1034W      19    40     80     100   6.6      4
      - HK-RT103W       19    40     80     100   6.6      4
      - HK-RT1534W      19    40     80     100   6.6      4
      - HK-RT153W       19    40     80     100   6.6      4
      - HK-RT2034W      19    40     80     100   6.6      4
      - HK-RT203W       19    40     80     100   6.6      4
      - HK-RT3534W      24    55    110     145     9      4
      - HK-RT353W       24    55    110     145     9      4
      - HK-RT5034W      24    55    110     145     9      4
      - HK-RT503W       24    55    110     145     9      4
      - HK-RT7034W      24    55    110     145     9      4
      - HK-RT703W       24    55    110     145     9      4
      - HK-ST1024W      24    55    110     145     9      4
      - HK-ST1724W      24    55    110     145     9      4
      - HK-ST2024AW     24    55    110     145     9      4
      - HK-ST2024W      35    79  114.3     200  13.5      4
      - HK-ST3024W      24    55    110     145     9      4
      - HK-ST3524W      35    79  114.3     200  13.5      4
      - HK-ST3534W      24    55    110     145     9      4
      - HK-ST5024W      35    79  114.3     200  13.5      4
      - HK-ST5034W      24    55    110     145     9      4
      - HK-ST524W       24    55    110     145     9      4
      - HK-ST7024W      35    79  114.3     200  13.5      4
      - HK-ST7034W      35    79  114.3     200  13.5      4
      - HK-ST9034W      35    79  114.3     200  13.5      4
