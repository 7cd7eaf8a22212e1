// The values that the form starts with when a load is picked.

export const EXAMPLE_LOADS = {
  rack_and_pinion: {
    mass_kg: 180,
    pinion_diameter_mm: 63.66,
    friction_coefficient: 0.05,
    move: { distance_mm: 1200, time_s: 1.2, acceleration_time_s: 0.25, pause_s: 1 },
  },
  ball_screw: {
    mass_kg: 500,
    lead_mm: 20,
    screw_length_mm: 1400,
    screw_diameter_mm: 40,
    friction_coefficient: 0.2,
    move: { distance_mm: 600, time_s: 3, acceleration_time_s: 0.3, pause_s: 3 },
  },
  belt: {
    mass_kg: 50,
    pulley_diameter_mm: 120,
    friction_coefficient: 0.6,
    move: { distance_mm: 1000, time_s: 2.2, acceleration_time_s: 0.2, pause_s: 1 },
  },
  rotary_table: {
    mass_kg: 50,
    diameter_mm: 500,
    friction_torque_nm: 5,
    move: { angle_deg: 90, time_s: 0.5, pause_s: 1.5 },
  },
  swinging_arm: {
    mass_kg: 6,
    arm_length_mm: 500,
    tip_mass_kg: 4,
    start_angle_deg: -45,
    move: { angle_deg: 90, time_s: 0.8, pause_s: 1.5 },
  },
  slider_crank: {
    mass_kg: 40,
    crank_radius_mm: 60,
    rod_length_mm: 250,
    start_angle_deg: 0,
    friction_coefficient: 0.1,
    move: { angle_deg: 360, time_s: 0.8, pause_s: 1.2 },
  },
  cycle: {
    segments: [
      { duration_s: 0.2, end_speed_rpm: 150, torque_nm: 60 },
      { duration_s: 0.6, start_speed_rpm: 150, end_speed_rpm: 150, torque_nm: 15 },
      { duration_s: 0.2, start_speed_rpm: 150, torque_nm: -40 },
      { duration_s: 1.2 },
    ],
  },
  steady: { torque_nm: 45, speed_rpm: 120 },
};

export const EXAMPLE_REQUEST = {
  axis: {
    name: "Gantry X (example)",
    rack_and_pinion: EXAMPLE_LOADS.rack_and_pinion,
    motor: { designation: "1FK7063-2AF71-1CG0" },
  },
};
