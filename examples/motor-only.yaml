# No cycle is known yet: size for all that the motor can give (method B, since the load's inertia is known).
axis:
  name: Feeder
  motor_only: {load_inertia_kgm2: 0.03, friction_torque_nm: 10}
  motor: {designation: AM8042-0E10-0000}
  requirements: {min_ratio: 8, max_ratio: 10}
