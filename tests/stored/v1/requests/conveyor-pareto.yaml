# A conveyor that never stops, with its pulley on the gearbox shaft. What do less play and more stiffness weigh?
axis:
  name: Conveyor
  steady: {speed_rpm: 120, torque_nm: 60}
  shaft_load: {radial_force_n: 1800, radial_distance_mm: 30}
  motor: {designation: "SMH82,60,03,8,19,S"}
  requirements: {min_ratio: 16, max_ratio: 25}
ranking: pareto
objectives: [mass, backlash, stiffness]
