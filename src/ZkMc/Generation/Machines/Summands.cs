namespace ZkMc.Generation.Machines;

/// <summary>An expression as a constant plus multiples of parts, each a variable or something that is no sum.</summary>
internal sealed record Summands(List<(BigInteger Factor, Expr Part)> Terms, BigInteger Constant)
{
    public static Summands Of(Expr expression)
    {
        var (terms, constant) = (new List<(BigInteger, Expr)>(), BigInteger.Zero);
        Gather(expression, 1);
        return new Summands(terms, constant);

        void Gather(Expr part, BigInteger factor)
        {
            switch (part)
            {
                case Expr.Affine { Form: var form }:
                    terms.AddRange(form.Terms.ToArray().Select(term => (factor * term.Coefficient, Expr.Variable(term.Column))));
                    constant += factor * form.Constant;
                    break;
                case Expr.Sum sum:
                    foreach (var operand in sum.Operands)
                    {
                        Gather(operand, factor);
                    }

                    break;
                case Expr.Operation { Kind: Expr.Operator.Multiply, Left.AsConstant: { } left } product:
                    Gather(product.Right, factor * left);
                    break;
                default:
                    terms.Add((factor, part));
                    break;
            }
        }
    }

    /// <summary>The variable's column, if the expression is nothing else.</summary>
    public static int? ColumnOf(Expr expression) =>
        expression is Expr.Affine { Form: { Constant.IsZero: true, Terms: [{ Coefficient.IsOne: true } only] } } ? only.Column : null;

    public Summands Negated() => new(Terms.ConvertAll(term => (-term.Factor, term.Part)), -Constant);

    public Expr ToExpr() =>
        Expr.Add(Terms.Select(term => Expr.Multiply(Expr.Number(term.Factor), term.Part, null)).Append(Expr.Number(Constant)));
}
