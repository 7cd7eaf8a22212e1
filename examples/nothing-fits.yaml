# A cutting head that asks for more precision than its two suppliers have at this ratio.
axis:
  name: Cutting head
  steady: {speed_rpm: 100, torque_nm: 80}
  motor: {designation: NX420}
  requirements: {max_backlash_arcmin: 3, min_ratio: 15, makers: [Neugart, Parker]}
