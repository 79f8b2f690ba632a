package geom

// Matrix is a 2 × 2 matrix, by rows.
type Matrix [2]Point

// Apply returns A p.
func (a Matrix) Apply(p Point) Point { return Point{a[0].Dot(p), a[1].Dot(p)} }

// Transposed returns Aᵀ.
func (a Matrix) Transposed() Matrix { return Matrix{{a[0].X, a[1].X}, {a[0].Y, a[1].Y}} }

// Det returns the determinant.
func (a Matrix) Det() float64 { return a[0].Cross(a[1]) }
