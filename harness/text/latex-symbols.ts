// What pdflatex needs in place of a character, with no package loaded.

const pairs = (list: string): [string, string][] =>
  list
    .trim()
    .split(/\s+/)
    .map((pair) => [pair[0], pair.slice(1)]);

/** Letters that look Latin have no macro. */
const GREEK = String.raw`
  α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi
  ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϵ\epsilon ϑ\vartheta ϕ\phi ϖ\varpi ϱ\varrho
  Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} Κ\mathrm{K} Λ\Lambda
  Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} Υ\Upsilon Φ\Phi Χ\mathrm{X} Ψ\Psi Ω\Omega`;

const SIGNS = String.raw`
  ≤\leq ≥\geq ⩽\leq ⩾\geq ≦\leq ≧\geq ±\pm ∓\mp −- ≈\approx ≠\neq ≡\equiv ∼\sim ≃\simeq ≅\cong ∝\propto ≪\ll ≫\gg ≺\prec ≻\succ
  ∞\infty ∑\sum ∏\prod ∫\int √\surd ∂\partial ∇\nabla ∆\Delta ⋅\cdot ∙\bullet ∘\circ ∗\ast ⋆\star ⊕\oplus ⊗\otimes ∕/
  ∈\in ∉\notin ∋\ni ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ∪\cup ∩\cap ∖\setminus ∅\emptyset ∀\forall ∃\exists
  ∧\wedge ∨\vee ⊤\top ⊥\bot ∣\mid ∥\parallel ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ⟨\langle ⟩\rangle ⋯\cdots ℓ\ell ′' ″''
  ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto ↗\nearrow ↘\searrow ✓\surd ✔\surd ✗\times ✘\times`;

const TEXT = String.raw`
  \\textbackslash{} ~\textasciitilde{} ^\textasciicircum{} <\textless{} >\textgreater{} |\textbar{}
  &\& %\% $\$ #\# _\_ {\{ }\}`;

export const LATEX_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...pairs(TEXT),
  // After a row's end, LaTeX would read these as its options.
  ...pairs('[{[} ]{]} *{*}'),
  ...pairs(GREEK + SIGNS).map(([sign, macro]): [string, string] => [sign, `$${macro}$`]),
]);
