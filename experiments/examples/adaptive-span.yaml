# Lists of digits grow by one after each success, until two fail at one length. A staircase sets how long each digit is shown.
title: An adaptive digit span

background: gray
set_size: $length

staircases:
  sample: {start: 500 ms, between: [100 ms, 1500 ms], step: {down: 25 ms, up: 75 ms}}  # this settles at 75% correct

computed:
  length: min(3 + count(correct), 16)

columns:
  span: highest(if(correct, length, 0))  # the longest list that has been right so far

features:
  symbol: {values: [1, 2, 3, 4, 5, 6, 7, 8, 9], copies: 2}

stimuli:
  fixation: {draw: disc, radius: 0.15 dva, color: black}
  digit: {draw: text, of: each, size: 2 dva, color: black}
  prompt: {draw: text, of: each, text: "Type digit {number} of {length}", size: 0.8 dva, color: black}
  typed: {draw: text, symbol: response, size: 2 dva, color: white}

trial:
  - {phase: fixation, show: [fixation], duration: 1 s}
  - for_each: items
    do: {phase: digit, show: [digit], duration: $sample}
    between: {phase: gap, duration: 250 ms}
  - {phase: delay, show: [fixation], duration: 1 s}
  - for_each: items
    do:
      - {phase: recall, show: [prompt], report: symbol, of: each}
      - {phase: echo, show: [typed], duration: 200 ms}

rules:
  - {if: "count(wrong, same length) = 2", do: end-session}

blocks: {practice: 2, trials: 28}

screens:
  instructions: |
    Some digits will appear one after another. Then type them in the same order.

    The lists will grow longer.

    Press space to practise.
  end: Your longest list had {highest(if(correct, length, 0))} digits. Thank you!
