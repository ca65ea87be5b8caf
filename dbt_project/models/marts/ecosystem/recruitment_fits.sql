{{ yearly_mart(unpack(ref('int_ecosystem__recruitment'), 'fits'), 'stock, model, year') }}
