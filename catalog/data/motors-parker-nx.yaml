format_version: 1
# The figures are from a workbook in github.com/SizingLab/sizing_course, which names no edition and no top speed.
# Shafts and flanges come from the entries of motors-parker-kits.yaml that these names fit.
motor_series:
  - maker: Parker
    source: Parker, NX ratings as tabulated by the SizingLab sizing course, edition not stated (second hand)
    families: ['NX\d{3}']
    numbers:
      - {pattern: '(?P<motor>NX-?\d{3}-?[A-Z]{3})-?(?P<unread>[A-Z]\w?\d\w{1,4})', motor: "{motor}"}
      # Parker's kit list takes any winding of these sizes. Without its siblings' ratings, nothing would hold it back.
      - {pattern: '(?P<family>NX-?(205|210|420|430|620|630))-?(?P<unread_winding>[A-Z][-\w]*)', motor: "{family}"}
    details:
      - when: {unread_winding: ".+"}
        rating_doubt: This winding is not listed, so the ratings are those of the others of its size; give its own.
      - motors: [NX860VAG]
        rating_doubt: The source marks this motor with a footnote that it omits; the ratings may need forced cooling.
    columns: [designation, supply_v, standstill_torque_nm, rated_torque_nm, peak_torque_nm, rated_speed_rpm,
      rated_power_kw, inertia_kgcm2, mass_kg, thermal_time_constant_s]
    rows:
      #             V    M0     Mn  Mmax    nn     kW     J    kg   tau
      - NX205EAV  400  0.45   0.29     2  7500   0.23  0.21  0.77   510
      - NX205EAS  400  0.45   0.23     2  8900   0.21  0.21  0.77   510
      - NX210EAT  400     1   0.61   3.4  6000   0.39  0.38   1.3   350
      - NX210EAP  400     1    0.5   3.4  7000   0.37  0.38   1.3   350
      - NX310EAP  480     2   1.57   6.6  4800   0.79  0.79   2.1  1200
      - NX310EAK  480     2   1.22   6.6  8400   1.07  0.79   2.1  1200
      - NX420EAP  480     4   2.96  13.4  4700   1.46   2.9   3.8   720
      - NX420EAJ  480     4   2.28  13.4  7200   1.72   2.9   3.8   720
      - NX430EAJ  480   5.5   2.82  18.8  6200   1.83  4.26   4.8  1080
      - NX430EAF  480   5.5   2.82  18.8  6200   1.83  4.26   4.8  1080
      - NX620EAR  480     8   5.57  26.7  4500   2.62   9.8     7  1620
      - NX620EAJ  480     8    4.1  26.7  5700   2.45   9.8     7  1620
      - NX630EAR  480    12   8.84    40  3100   2.87  14.7   8.9  1980
      - NX630EAK  480    12   6.07    40  5000   3.18  14.7   8.9  1980
      - NX630EAG  480    12   6.07    40  5000   3.18  14.7   8.9  1980
      - NX820EAL  480    16  10.35    50  6200   6.72    32    13  2040
      - NX840EAJ  480    28  16.25    92  4100   6.98    62    20  3120
      - NX860EAD  480    41  21.89   137  3200   7.34    92    27  3600
      - NX860VAG  480    64  39.65   137  4000  16.61    92    31  1320
