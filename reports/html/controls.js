/* global document, navigator, getSelection */
const cards = [...document.querySelectorAll('.finding')];
const filters = [...document.querySelectorAll('.filters select')];

function applyFilters() {
  for (const card of cards)
    card.hidden = filters.some(({ id, value }) => value !== '' && !card.dataset[id].split(' ').includes(value));
  const shown = cards.filter((card) => !card.hidden).length;
  document.getElementById('shown').textContent = `${shown} of ${cards.length} shown`;
}

/** A wide tree scrolls sideways, and should start at its marked node. */
function revealDifference(card) {
  for (const mark of card.querySelectorAll('.marked rect')) {
    const frame = mark.closest('.tree');
    frame.scrollLeft = mark.x.baseVal.value + mark.width.baseVal.value / 2 - frame.clientWidth / 2;
  }
}

async function copy(button) {
  const command = button.previousElementSibling;
  try {
    await navigator.clipboard.writeText(command.textContent);
    button.textContent = 'Copied';
  } catch {
    // A page served over plain HTTP has no clipboard.
    getSelection().selectAllChildren(command);
    button.textContent = 'Selected';
  }
  setTimeout(() => (button.textContent = 'Copy'), 2000);
}

document.addEventListener('change', applyFilters);
document.addEventListener('toggle', ({ target }) => target.open && revealDifference(target), true);
document.addEventListener('click', ({ target }) => {
  if (target.matches('.copy')) copy(target);
  else if (target.matches('#expand, #collapse')) for (const card of cards) card.open = target.id === 'expand';
  else if (target.matches('.matrix a')) {
    for (const filter of filters) filter.value = target.dataset[filter.id] ?? '';
    applyFilters();
  }
});

for (const control of document.querySelectorAll('.filters, .copy')) control.hidden = false;
// A browser may restore the filters' values after a reload.
if (cards.length > 0) globalThis.addEventListener('pageshow', applyFilters);
