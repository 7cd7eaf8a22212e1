# How to enter speed limits once SPN has given them. These are made up: do not size with them.
format_version: 1
overrides:
  - series: spn-u4
    source: an example, made up
    where: {size: [44, 45]}
    rows:
      nominal_input_speed_rpm: [3000, 2500]
      max_input_speed_rpm: 5000
