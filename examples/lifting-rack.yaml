# The worked example of the rack and pinion method, 300 kg lifted at 1.08 m/s, with a travel and a braked motor.
axis:
  name: Lift
  rack_and_pinion:
    {mass_kg: 300, pinion_diameter_mm: 63.66, lifting: true,
     speed_m_s: 1.08, acceleration_time_s: 0.27, travel_mm: 1500, pause_s: 2}
  service: {drive_shocks: light, load_shocks: uniform, hours_per_day: 10, safety_factor: 1.2}
  motor: {designation: 1FK2208-4AC10-0MA0}
