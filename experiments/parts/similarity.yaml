# What the twelve tasks of Tomić & Bays (2024) share. That study ran in a browser, so its sizes are in pixels and gaze
# is not gated. "Ours" marks a value that the paper does not give.
background: gray

stimuli:
  fixation: {draw: ring, radius: 5 px, thickness: 2 px, color: black}  # the thickness is ours
  pointer: {draw: cross, at: pointer, size: 14 px, thickness: 2 px, color: black}  # ours
