format_version: 1
motors:
- {designation: EM-130, shaft_diameter_mm: 14, shaft_length_mm: 30, pilot_diameter_mm: 50, bolt_circle_mm: 70, hole_diameter_mm: 5.5, mass_kg: 1.3, rated_torque_nm: 1.3, peak_torque_nm: 3.9, rated_speed_rpm: 3000, max_speed_rpm: 6000, inertia_kgcm2: 0.3, maker: Example}
- {designation: EM-400, shaft_diameter_mm: 19, shaft_length_mm: 40, pilot_diameter_mm: 80, bolt_circle_mm: 100, hole_diameter_mm: 6.6, mass_kg: 3.8, rated_torque_nm: 4, peak_torque_nm: 12, rated_speed_rpm: 3000, max_speed_rpm: 5000, inertia_kgcm2: 2.9, maker: Example}
