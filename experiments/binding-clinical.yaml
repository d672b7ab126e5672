# A short test of colour and location binding, for the model of Lugtmeijer et al. (2021): three items at least 30 deg
# apart in both features; colour cued by location, and location cued by colour. The supplement that describes the model
# gives no procedure, so all else is ours. Gaze is not gated, as suits a bedside test.
title: Colour cued by location, and location cued by colour

background: black
set_size: 3
cue: $cue

conditions:
  report:
    color: {cue: location}
    location: {cue: color}

features:
  color:
    wheel: {lightness: 50, center: [20, 20], radius: 60}
    separation: 30 deg
  location:
    eccentricity: 6 dva
    separation: 30 deg

stimuli:
  fixation: {draw: disc, radius: 0.25 dva, color: white}
  discs: {draw: disc, of: items, radius: 1 dva}
  place_cue: {draw: ring, at: target, radius: 1 dva, thickness: 0.1 dva, color: white}
  color_cue: {draw: disc, color: target, radius: 1 dva}
  wheel: {draw: wheel, feature: color, radius: 9 dva, thickness: 1 dva}
  color_probe: {draw: disc, of: response, at: target, radius: 1 dva}
  place_probe: {draw: ring, at: response, radius: 1 dva, thickness: 0.1 dva, color: white}
  pointer: {draw: cross, at: pointer, size: 0.5 dva, thickness: 0.07 dva, color: white}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - {phase: sample, show: [fixation, discs], duration: 2 s}
  - {phase: delay, show: [fixation], duration: 1 s}
  - {when: {report: color}, phase: cue, show: [fixation, place_cue], until: movement, at_least: 500 ms}
  - when: {report: color}
    phase: response
    report: color
    show: [fixation, place_cue, wheel, pointer]
    adjusting: [fixation, color_probe, wheel, pointer]
  - {when: {report: location}, phase: cue, show: [color_cue], until: movement, at_least: 500 ms}
  - {when: {report: location}, phase: response, report: location, show: [color_cue, place_probe, pointer]}

blocks:
  practice: 4
  trials: 32
  types:
    - only: {report: color}
    - only: {report: location}
  order: shuffled

screens:
  instructions:
    - |
      Three coloured discs will appear. Remember their colours and their places.

      If you then see a white ring, click the colour that was there.
      If you see a colour at the centre, click the place where it was.

      Press space to practise.
  break: |
    You are half way. The question will now be the other one.

    Press space when you are ready.

fit:
  models: [binding, binding-index, binding-separate]  # the first two are fitted to both directions at once
  priors: clinical
