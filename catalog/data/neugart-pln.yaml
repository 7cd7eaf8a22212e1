# Read from the extraction in github.com/Sparkz400/KinematicsSimulation, not from the document itself.
# The nominal torque is T2D (continuous, 20,000 h at n1D), the peak T2max, and the emergency torque T2Stop (1,000 times).
# Stiffness, inertia, mass and no-load torque are printed as ranges; these are their worse ends.
# The one bore is the reference bore. largest_bore_mm is our reading: the next size's.
# The radial force, axial force and tilting moment are maxima for each size, with no life or speed stated.
format_version: 1
series:
  - id: neugart-pln
    maker: Neugart
    name: PLN
    source:
      title: Catalogue chapter PLN
      edition: edition 05.2026 EN
      reading: second hand, model-transcribed
      sections: {default: pp. 130-132}
    mounting: hubs
    motor_code: " / {designation}"
    code_lacks: the option letters, the clamping letter and the motor's block
    full_codes:
      - means: "PLN{size}-{ratio}"
        pattern: 'PLN-?(?P<size>\d+)-(?P<ratio>\d+)-(?P<unread>[A-Z][A-Z0-9]{3,9})(?:-(?P<unread_clamp>[A-Z])?
          (?P<shaft_diameter_mm>[\d.,]+)/(?P<shaft_length_mm>[\d.,]+)/(?P<pilot_diameter_mm>[\d.,]+)
          /(?P<bolt_circle_mm>[\d.,]+)(?:/(?P<unread_flange>B\d+)(?:/M(?P<thread_mm>[\d.,]+)(?P<whole>))?)?)?'
    notes:
      nominal_torque: The torques hold for the reference bore, at 20 °C and with no heat from the motor.
    options:
      backlash_class: [standard, reduced]
    tables:
      - rows: {size_name: "PLN{size}"}
      - {where: {backlash_class: [standard]}, rows: {code: "PLN{size}-{ratio:3}"}}
      - {where: {backlash_class: [reduced]}, rows: {code: "PLN{size}-{ratio:3} (reduced backlash)"}}
      - rows:
          layout: inline
          output_style: shaft
          rated_life_h: 20000
          life_holds_at_nominal_speed: true
          forces_are_maxima: true
          rating_ambient_c: 20
      - where: {size: [070, 090, 115, 142, 190]}
        rows:
          motor_bores_mm:      [14, 19, 24, 35, 48]
          max_input_speed_rpm: [10000, 10000, 8500, 6500, 6000]
          radial_force_n:      [3200, 5500, 6000, 12500, 21000]
          axial_force_n:       [3400, 4500, 6500, 12000, 17000]
          tilting_moment_nm:   [191, 383, 488, 1420, 2535]
          largest_bore_mm:     [19, 24, 35, 48, 48]
      - where: {stages: [1], size: [070, 090, 115, 142, 190]}
        rows:
          no_load_torque_nm:       [0.7, 1.15, 2.3, 8, 18.9]
          stiffness_nm_per_arcmin: [3.4, 9.4, 22, 61, 155]
          inertia_kgcm2:           [0.365, 1.028, 3.256, 15.27, 63.815]
          efficiency_percent:      98
          mass_kg:                 [2, 3.5, 7.2, 17.3, 41.5]
      - where: {stages: [2], size: [070, 090, 115, 142, 190]}
        rows:
          no_load_torque_nm:       [0.35, 0.7, 1.75, 5.7, 13.9]
          stiffness_nm_per_arcmin: [3.4, 9, 22.5, 61, 169]
          inertia_kgcm2:           [0.249, 0.699, 2.373, 9.813, 36.003]
          efficiency_percent:      95
          mass_kg:                 [2.5, 4.2, 8.8, 21.5, 48.5]
      - {where: {stages: [1], backlash_class: [standard]}, rows: {backlash_arcmin: 3}}
      - {where: {stages: [2], backlash_class: [standard]}, rows: {backlash_arcmin: 5}}
      - where: {stages: [1], backlash_class: [reduced], size: [070, 090, 115, 142, 190]}
        rows: {backlash_arcmin: [2, 1, 1, 1, 1]}
      - where: {stages: [2], backlash_class: [reduced], size: [070, 090, 115, 142, 190]}
        rows: {backlash_arcmin: [2, 1, 1, 1, 1]}
    listing:
      columns: [size, stages, ratio, nominal_torque_nm, peak_torque_nm, emergency_torque_nm, nominal_input_speed_rpm]
      lines: |
        070  1    3    22    45    60  2050
        070  1    4    30    60    80  2300
        070  1    5    32    75   100  2650
        070  1    7    22    59    80  3450
        070  1    8    20    64    90  3800
        070  1   10  13.5    43    52  4400
        070  2   12    34   105   135  3550
        070  2   15    34   105   135  4000
        070  2   16    38   103   150  3800
        070  2   20    38   103   150  4300
        070  2   25    32    97   150  4500
        070  2   32    38   103   150  4500
        070  2   40    32    97   150  4500
        070  2   64    20    62    80  4500
        070  2  100  13.5    43    50  4500
        090  1    3    50   105   150  1950
        090  1    4    70   140   200  2100
        090  1    5    70   175   250  2500
        090  1    7    45   138   175  3550
        090  1    8    40   128   200  3950
        090  1   10    30    96   121  4000
        090  2   12    55   176   220  3400
        090  2   15    55   176   220  4000
        090  2   16    75   240   300  3550
        090  2   20    75   240   300  4000
        090  2   25    70   220   300  4000
        090  2   32    75   240   300  4000
        090  2   40    70   220   300  4000
        090  2   64    40   128   200  4000
        090  2  100    30    96   120  4000
        115  1    3   115   230   375  1500
        115  1    4   150   305   500  1600
        115  1    5   130   385   620  2000
        115  1    7    90   260   340  2800
        115  1    8    75   240   380  3200
        115  1   10    62   200   295  3500
        115  2   12   125   400   500  2450
        115  2   15   125   400   500  3000
        115  2   16   150   480   650  2550
        115  2   20   150   480   650  3050
        115  2   25   130   415   650  3400
        115  2   32   150   480   650  3500
        115  2   40   130   415   650  3500
        115  2   64    75   240   380  3500
        115  2  100    62   200   240  3500
        142  1    3   225   450   850   850
        142  1    4   300   600  1140   950
        142  1    5   375   750  1420  1050
        142  1    7   265   810  1300  1550
        142  1    8   225   560   970  1800
        142  1   10   152   325   570  2250
        142  2   12   390  1240  1500  1300
        142  2   15   390  1240  1500  1600
        142  2   16   500  1600  2000  1350
        142  2   20   500  1600  2000  1600
        142  2   25   450  1440  1800  1850
        142  2   32   500  1600  2000  2300
        142  2   40   450  1440  1800  2550
        142  2   64   225   560   970  3000
        142  2  100   152   325   560  3000
        190  1    3   500   990  1890   700
        190  1    4   650  1330  2520   750
        190  1    5   800  1660  3150   850
        190  1    7   650  1270  2210  1200
        190  1    8   500  1410  2440  1450
        190  1   10   315  1000  1350  1900
        190  2   12   750  2400  3000  1000
        190  2   15   750  2400  3000  1250
        190  2   16   900  2880  3600  1050
        190  2   20   900  2880  3600  1300
        190  2   25   900  2880  3600  1400
        190  2   32   900  2880  3600  1900
        190  2   40   900  2880  3600  2100
        190  2   64   500  1410  2440  2500
        190  2  100   315   840  1350  2500
