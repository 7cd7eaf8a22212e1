# Joined from the extractions in github.com/tsvigo/robot-joint-standards (the maker's web table) and
# github.com/eddiezgq/WenQuest (the catalogue), not read from the documents themselves.
# The nominal torque is T0, the peak TS1 and the emergency torque TS2. The output speeds are for 100 % and 40 % duty;
# for RV-160N the maker prints both 48 and 73 rpm at 40 %, and we take the lower. The efficiency is that at start-up.
format_version: 1
series:
  - id: nabtesco-rv-n
    maker: Nabtesco
    name: RV-N
    source:
      title: RV N Series catalogue
      edition: edition not stated, and the web table of 2026-11-04
      reading: second hand, model-transcribed
      sections: {default: p. 9}
    rating_method: nabtesco
    mounting: component
    code_lacks: all but the model and the ratio
    full_codes:
      - means: "RV-{size}N-{ratio}"
        pattern: 'RV-?(?P<size>\d+)N,?(?:RATIO|I=)(?P<ratio>[\d.,]+)'
    notes:
      order: "It is a component: the machine supplies the housing and the input gear."
    tables:
      - rows:
          size_name: RV-{size}N
          layout: inline
          output_style: flange
          rated_life_h: 6000
          life_output_speed_rpm: 15
          backlash_arcmin: 1
          efficiency_percent: 80
      - where: {size: [25, 42, 60, 80, 100, 125, 160, 380, 500, 700]}
        rows:
          nominal_torque_nm:             [245, 412, 600, 784, 1000, 1225, 1600, 3724, 4900, 7000]
          peak_torque_nm:                [612, 1029, 1500, 1960, 2500, 3062, 4000, 9310, 12250, 17500]
          emergency_torque_nm:           [1225, 2058, 3000, 3920, 5000, 6125, 8000, 18620, 24500, 35000]
          nominal_output_speed_rpm:      [57, 52, 44, 40, 35, 35, 19, 11.5, 11, 7.5]
          intermittent_output_speed_rpm: [110, 100, 94, 88, 83, 79, 48, 27, 25, 19]
          stiffness_nm_per_arcmin:       [61, 113, 200, 212, 312, 334, 490, 948, 1620, 2600]
          mass_kg:                       [3.8, 6.3, 8.9, 9.3, 13, 13.9, 22.1, 44, 57.2, 102]
          frame_size_mm:                 [133, 159, 183, 189, 208, 221, 238, 295, 325, 395]
          length_mm:                     [62, 65.5, 69.5, 74, 80, 80, 104, 131, 137.5, 170]
          tilting_moment_nm:             [null, 1660, 2000, 2150, null, null, 4000, 7050, 11000, 15000]
    listing:
      columns: [size, ratio, inertia_kgcm2, code]
      lines: |
        25            41   0.171  RV-25N-41
        25            81  0.0679  RV-25N-81
        25   107.6666667  0.0491  RV-25N-107.66
        25           126  0.0403  RV-25N-126
        25           137  0.0362  RV-25N-137
        25   164.0769231  0.0326  RV-25N-164.07
        42            41   0.443  RV-42N-41
        42            81   0.187  RV-42N-81
        42           105   0.142  RV-42N-105
        42           126   0.107  RV-42N-126
        42           141   0.101  RV-42N-141
        42   164.0769231  0.0766  RV-42N-164.07
        60            41   0.851  RV-60N-41
        60            81   0.393  RV-60N-81
        60   102.1764706   0.286  RV-60N-102.17
        60           121   0.233  RV-60N-121
        60   145.6153846   0.184  RV-60N-145.61
        60           161   0.161  RV-60N-161
        80            41    1.16  RV-80N-41
        80            81   0.517  RV-80N-81
        80           101   0.357  RV-80N-101
        80           129   0.268  RV-80N-129
        80           141    0.24  RV-80N-141
        80           171   0.186  RV-80N-171
        100           41    1.58  RV-100N-41
        100           81    0.73  RV-100N-81
        100  102.1764706   0.582  RV-100N-102.17
        100          121   0.485  RV-100N-121
        100          141   0.405  RV-100N-141
        100          161   0.343  RV-100N-161
        125           41    2.59  RV-125N-41
        125           81   0.961  RV-125N-81
        125  102.1764706   0.727  RV-125N-102.17
        125          121   0.588  RV-125N-121
        125  145.6153846    0.46  RV-125N-145.61
        125          161   0.401  RV-125N-161
        160           41    3.32  RV-160N-41
        160           81    1.54  RV-160N-81
        160  102.8181818    1.13  RV-160N-102.81
        160  125.2105263   0.895  RV-160N-125.21
        160          156   0.675  RV-160N-156
        160          201   0.475  RV-160N-201
        380           75     7.3  RV-380N-75
        380           93    5.61  RV-380N-93
        380          117    4.93  RV-380N-117
        380          139    3.84  RV-380N-139
        380          162    3.28  RV-380N-162
        380          185    2.64  RV-380N-185
        500           81    13.5  RV-500N-81
        500          105     9.5  RV-500N-105
        500          123    7.44  RV-500N-123
        500          144    6.16  RV-500N-144
        500          159    5.62  RV-500N-159
        500       192.75    4.16  RV-500N-192.75
        700          105    16.1  RV-700N-105
        700          118    12.8  RV-700N-118
        700       142.44    11.8  RV-700N-142.44
        700          159    9.11  RV-700N-159
        700          183    8.42  RV-700N-183
        700  203.5263158    7.46  RV-700N-203.52
