format_version: 1
series:
  - id: neugart-pls-hp
    maker: Neugart
    name: PLS HP
    source:
      title: Complete catalogue, precision planetary gear boxes
      sections:
        default: PLS HP technical data
        overload: max. transferable output torque
        thermal_speed: thermal specifications for S1
        gear_life: technical data, with the sizing guide's L10 life calculation
        required_rating: gearhead sizing/selection
        bearing_life: lifetime calculation, steps 1 to 3
        shaft_strength: lifetime calculation, step 4
        shaft_diameter: possible motor mounting
        shaft_length: possible motor mounting
        adapter: possible motor mounting
        motor_weight: possible motor mounting
    rating_method: neugart
    mounting: bore_list
    motor_code: " / {designation} - OP 2"
    atex_code: " - OP 12"
    key_on_inquiry: true
    sizes: [70, 90, 115, 142]
    ratios:
      1: [4, 5, 8]
      2: [16, 20, 25, 32, 40, 64]
    options:
      output_shaft: [smooth]
    tables:
      - rows: {layout: inline, output_style: shaft}

      - rows:
          size_name: PLS {size} HP
          code: PLS {size} HP - {ratio}

      # Technical data
      - where: {ratio: [4, 5, 16, 20, 25, 32, 40]}
        rows: {nominal_torque_nm: [110, 220, 520, 1000]}
      - where: {ratio: [8, 64]} # the printed row for 64 has slipped two cells to the left
        rows: {nominal_torque_nm: [60, 110, 250, 500]}
      - rows:
          peak_torque_factor: 1.6
          emergency_torque_factor: 2
          rated_life_h: 20000
          life_holds_at_nominal_speed: true
          min_temperature_c: -25
          max_temperature_c: 110
          max_housing_temperature_c: 110  # the operating temperature refers to the housing's surface
          rating_ambient_c: 30
          ip_class: IP65
          radial_force_n:           [4500, 6000, 9000, 12000]
          axial_force_n:            [4000, 5000, 10000, 12000]
          long_life_radial_force_n: [4000, 5200, 8500, 10000]
          long_life_axial_force_n:  [4000, 5000, 10000, 12000]
          noise_db:                 [65, 65, 68, 70]
          max_input_speed_rpm:      [16000, 12000, 10000, 8000]
      - where: {stages: [1]}
        rows:
          efficiency_percent: 98
          backlash_arcmin: 3
          stiffness_nm_per_arcmin: [7, 10, 22, 46]
          mass_kg:                 [2.6, 4.0, 7.5, 16.0]
          overall_length_mm:       [122, 138.5, 189, 240.5] # L1
      - where: {stages: [2]}
        rows:
          efficiency_percent: 95
          backlash_arcmin: 5
          stiffness_nm_per_arcmin: [8, 11, 24, 48]
          mass_kg:                 [3.2, 5.0, 10, 20.0]
          overall_length_mm:       [154.5, 180, 235.5, 300] # L1

      # Mean input speed at 50 % and at 100 % of the nominal torque, and inertia
      - where: {ratio: [4]}
        rows:
          half_load_input_speed_rpm: [2700, 2200, 1450, 1050]
          nominal_input_speed_rpm:   [1700, 1350, 800, 550]
          inertia_kgcm2:             [0.42, 1.05, 2.3, 7.8]
      - where: {ratio: [5]}
        rows:
          half_load_input_speed_rpm: [3150, 2600, 1700, 1200]
          nominal_input_speed_rpm:   [2000, 1600, 1000, 700]
          inertia_kgcm2:             [0.37, 0.85, 1.8, 6.2]
      - where: {ratio: [8]}
        rows:
          half_load_input_speed_rpm: [5650, 5000, 3850, 2750]
          nominal_input_speed_rpm:   [4100, 3600, 2550, 1750]
          inertia_kgcm2:             [0.32, 0.75, 1.3, 4.5]
      - where: {ratio: [16]}
        rows:
          half_load_input_speed_rpm: [5000, 4200, 2950, 2050]
          nominal_input_speed_rpm:   [3350, 2700, 1700, 1200]
          inertia_kgcm2:             [0.35, 0.85, 1.3, 4.5]
      - where: {ratio: [20]}
        rows:
          half_load_input_speed_rpm: [5700, 4850, 3500, 2450]
          nominal_input_speed_rpm:   [3900, 3150, 2050, 1400]
          inertia_kgcm2:             [0.32, 0.85, 1.1, 3.8]
      - where: {ratio: [25]}
        rows:
          half_load_input_speed_rpm: [6000, 5000, 4050, 2800]
          nominal_input_speed_rpm:   [4450, 3700, 2450, 1700]
          inertia_kgcm2:             [0.32, 0.85, 1.1, 3.8]
      - where: {ratio: [32]}
        rows:
          half_load_input_speed_rpm: [6000, 5000, 4850, 3450]
          nominal_input_speed_rpm:   [5300, 4400, 3000, 2100]
          inertia_kgcm2:             [0.30, 0.75, 0.9, 3.2]
      - where: {ratio: [40]}
        rows:
          half_load_input_speed_rpm: [6000, 5000, 5000, 3900]
          nominal_input_speed_rpm:   [6000, 5000, 3500, 2500]
          inertia_kgcm2:             [0.30, 0.75, 0.9, 3.2]
      - where: {ratio: [64]}
        rows:
          half_load_input_speed_rpm: [6000, 5000, 5000, 4000]
          nominal_input_speed_rpm:   [6000, 5000, 4000, 3000]
          inertia_kgcm2:             [0.30, 0.70, 0.8, 3.1]

      # Dimensions
      - rows:
          output_shaft_diameter_mm: [19, 22, 32, 40]     # D3
          output_shaft_length_mm:   [32, 41.5, 64.5, 87] # L3
          output_seat_length_mm:    [28, 36, 58, 80]     # L4
          output_pilot_diameter_mm: [60, 80, 110, 130]   # D5
          output_bolt_circle_mm:    [75, 100, 130, 165]  # D1
          output_hole_diameter_mm:  [5.5, 6.5, 9, 11]    # D2
          frame_size_mm:            [70, 90, 115, 142]   # Q1
          standard_bore_mm:         [14, 19, 24, 32]     # D20
          motor_shaft_room_mm:      [30, 40, 50, 60]     # L20

      # Possible motor mounting
      - rows:
          motor_bores_mm: # D30
            - 9.525/10/11/12/12.7/14/16/19
            - 11/12/12.7/14/16/19/24
            - 14/16/19/22/24/28/32/35
            - 19/24/28/32/35/38/42/48
          min_motor_shaft_length_mm: [23, 30, 40, 50]    # L30
          motor_flange_mm:           [70, 90, 115, 140]  # Q3; the dimension table prints 142
          motor_flange_diagonal_mm:  [92, 116, 146, 185] # D34
          max_motor_mass_kg:         [15, 20, 40, 60]
          clamp_torque_nm:           [9.5, 16.5, 16.5, 40]
          large_clamp_above_mm:      [null, null, 24, 35]
          large_clamp_torque_nm:     [null, null, 40, 75]

      # Lifetime calculation of the output shaft bearing
      - rows:
          bearing_spacing_mm:   [31.5, 33, 37, 49.75]          # C1
          bearing_setback_mm:   [53, 53.5, 67, 83.75]          # C2
          bearing_a_rating_n:   [42900, 58300, 110000, 151000] # CA
          bearing_a_y:          [1.32, 1.53, 1.48, 1.48]
          bearing_a_e:          [0.45, 0.39, 0.40, 0.40]
          bearing_b_rating_n:   [52800, 60500, 108000, 102000] # CB
          bearing_b_y:          [1.58, 1.42, 1.38, 1.68]
          bearing_b_e:          [0.38, 0.42, 0.43, 0.36]
          shaft_strength_nm:    [92, 180, 400, 760]            # CT
          shaft_torsion_factor: [0.36, 0.45, 0.35, 0.35]       # f1
