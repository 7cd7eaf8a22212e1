# The speed limits, the permitted forces and the gears' own inertia are printed only as diagrams, or not at all.
# They are left out, so the checks that need them are "confirm".
format_version: 1
series:
  - id: spn-u4
    maker: SPN
    name: U4
    source:
      title: Planetengetriebe Baureihe U4
      sections:
        default: technical data
        nominal_torque: evaluation
        overload: evaluation
        emergency_stop: evaluation
        radial_load: max. radial / axial loads
        axial_load: max. radial / axial loads
        shaft_diameter: dimension sheet
        shaft_length: dimension sheet
        adapter: dimension sheet
    rating_method: spn
    mounting: flange_ranges
    motor_code: .{shaft_diameter_mm}x{shaft_length_mm}.{pilot_diameter_mm}.{bolt_circle_mm}.{hole_count}xØ{hole_diameter_mm}
    hub_inertia_kgcm2: {9: 0.0405, 11: 0.0398, 14: 0.253, 19: 0.243, 24: 2.03, 28: 4.04, 32: 3.98}
    sizes: [43, 44, 45, 46, 47, 48]
    ratios:
      1: [3, 4, 5, 7, 10]
      2: [9, 12, 15, 16, 20, 21, 25, 28, 30, 35, 40, 49, 50, 70, 100]
    options:
      output_shaft: [smooth, keyed]
      input_style: [motor_flange, shaft, keyed_shaft]
    tables:
      - rows: {layout: inline, output_style: shaft}

      # Order codes
      - rows: {size_name: "U{size}"}
      - where: {stages: [1], input_style: [motor_flange], output_shaft: [smooth]}
        rows: {code: "U{size}.{ratio}"}
      - where: {stages: [2], input_style: [motor_flange], output_shaft: [smooth]}
        rows: {code: "UZ{size}.{ratio}"}
      - where: {stages: [1], input_style: [motor_flange], output_shaft: [keyed]}
        rows: {code: "U{size}.{ratio}.{output_key_code}"}
      - where: {stages: [2], input_style: [motor_flange], output_shaft: [keyed]}
        rows: {code: "UZ{size}.{ratio}.{output_key_code}"}
      - where: {stages: [1], input_style: [shaft], output_shaft: [smooth]}
        rows: {code: "UL{size}.{ratio}"}
      - where: {stages: [2], input_style: [shaft], output_shaft: [smooth]}
        rows: {code: "UML{size}.{ratio}"}
      - where: {stages: [1], input_style: [shaft], output_shaft: [keyed]}
        rows: {code: "UL{size}.{ratio}.{output_key_code}"}
      - where: {stages: [2], input_style: [shaft], output_shaft: [keyed]}
        rows: {code: "UML{size}.{ratio}.{output_key_code}"}
      - where: {stages: [1], input_style: [keyed_shaft], output_shaft: [smooth]}
        rows: {code: "UL{size}.{ratio}.{input_key_code}"}
      - where: {stages: [2], input_style: [keyed_shaft], output_shaft: [smooth]}
        rows: {code: "UML{size}.{ratio}.{input_key_code}"}
      - where: {stages: [1], input_style: [keyed_shaft], output_shaft: [keyed]}
        rows: {code: "UL{size}.{ratio}.{output_key_code}.{input_key_code}"}
      - where: {stages: [2], input_style: [keyed_shaft], output_shaft: [keyed]}
        rows: {code: "UML{size}.{ratio}.{output_key_code}.{input_key_code}"}

      # Technical data. The torques are printed once for each stage count and hold for all its ratios.
      - where: {stages: [1]}
        rows:
          nominal_torque_nm: [20, 60, 100, 250, 450, 900]
          backlash_arcmin: 5
      - where: {stages: [2]}
        rows:
          nominal_torque_nm: [18, 60, 100, 250, 450, 900]
          backlash_arcmin: 8
      - rows:
          stiffness_knm_per_rad: [4.5, 8.5, 23, 48, 150, 330]
          peak_torque_factor: 1.5
          emergency_torque_factor: 3.5
          efficiency_percent: 96
          min_temperature_c: -25
          max_temperature_c: 80
          ip_class: IP64

      # Dimension sheets: the output
      - rows:
          frame_size_mm:            [55, 61, 75, 100, 140, 180] # a
          output_bolt_circle_mm:    [63, 68, 85, 120, 165, 215] # B
          output_pilot_diameter_mm: [45, 60, 70, 90, 130, 160]  # C
          output_hole_diameter_mm:  [5.5, 5.5, 6.6, 9, 11, 13]  # G
          output_shaft_diameter_mm: [14, 16, 22, 32, 40, 55]    # d2
          output_seat_length_mm:    [24, 28, 36, 58, 82, 82]    # l2
          output_shaft_length_mm:   [38, 48, 56, 88, 112, 112]  # l3
      - where: {output_shaft: [keyed]}
        rows:
          output_key_width_mm: [5, 5, 6, 10, 12, 16] # u
          output_key_code:     ["2763", "2764", "2765", "2766", "2767", "2768"]

      # Dimension sheet U43 to UZ48
      - where: {input_style: [motor_flange]}
        rows:
          standard_bore_mm:         [9, 11, 14, 19, 24, 32]      # d1
          largest_bore_mm:          [11, 14, 19, 24, 32, 32]     # our reading: the next size's d1
          min_motor_pilot_mm:       [40, 40, 50, 60, 80, 95]     # d3
          max_motor_pilot_mm:       [60, 60, 80, 110, 150, 180]
          min_motor_bolt_circle_mm: [50, 50, 60, 70, 90, 105]    # d4
          max_motor_bolt_circle_mm: [75, 75, 90, 125, 165, 235]
          motor_shaft_room_mm:      [33, 30, 30, 40, 50, 60]     # l1
      - where: {input_style: [motor_flange], stages: [1]}
        rows:
          overall_length_mm: [141.5, 150, 162, 216.5, 268, 316] # L1
          mass_kg:           [1.7, 2.2, 2.8, 8.0, 14.0, 35.0]
      - where: {input_style: [motor_flange], stages: [2]}
        rows:
          overall_length_mm: [174.5, 178, 194, 262.5, 321, 386] # L2
          mass_kg:           [2.1, 2.6, 5.0, 10.5, 22.0, 45.0]

      # Dimension sheet UL43 to UML48
      - where: {input_style: [shaft, keyed_shaft]}
        rows: {input_shaft_diameter_mm: [9, 12, 16, 22, 24, 32]} # d1
      - where: {input_style: [keyed_shaft]}
        rows: {input_key_code: ["2777", "2778", "2779", "2780", "2781", "2782"]}
      - where: {input_style: [shaft, keyed_shaft], stages: [1]}
        rows:
          overall_length_mm: [150, 163, 193, 250, 298, 364] # L1
          mass_kg:           [1.8, 2.4, 3.0, 8.8, 15.0, 38.0]
      - where: {input_style: [shaft, keyed_shaft], stages: [2]}
        rows:
          overall_length_mm: [183, 191, 225, 296, 351, 434] # L2
          mass_kg:           [2.2, 3.2, 5.5, 11.5, 24.0, 50.0]
