# The axes of a made-up machine, keyed by the article number of their motor in the BOM.
M-100:
  name: Infeed
  steady: {torque_nm: 20, speed_rpm: 150}
  requirements: {min_ratio: 10, max_ratio: 10}
M-200:
  name: Outfeed
  steady: {torque_nm: 15, speed_rpm: 150}
  requirements: {min_ratio: 7, max_ratio: 10}
