"""A script that checks a report's figures in a browser."""

FAULTS = """() => [...document.querySelectorAll("figure")].flatMap(figure => {
    const frame = figure.querySelector("svg").getBoundingClientRect();
    // A text's box has room above and below its letters.
    const texts = [...figure.querySelectorAll("svg text")].filter(text => text.textContent.trim()).map(text => {
        const box = text.getBoundingClientRect(), slack = 0.14 * Math.min(box.width, box.height);
        return {words: text.textContent, left: box.left + slack, right: box.right - slack, top: box.top + slack, bottom: box.bottom - slack};
    });
    const cut = texts.filter(a => a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom);
    const overlaps = texts.flatMap((a, at) => texts.slice(at + 1)
        .filter(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        .map(b => `${figure.id}: ${a.words} overlaps ${b.words}`));
    return [...cut.map(a => `${figure.id}: ${a.words} is cut`), ...overlaps];
})"""
"""JavaScript that lists the labels that are cut by their figure's edge, or that overlap another."""
