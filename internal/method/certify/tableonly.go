package certify

// DropFormula leaves the formula and its refutation out of the certificate of a
// claim that was checked on a table. Any other claim keeps them.
func (p *Proof) DropFormula() {
	if p.wantsFormula != nil {
		p.wantsFormula = func() bool { return false }
	}
}
