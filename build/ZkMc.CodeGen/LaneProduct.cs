namespace ZkMc.CodeGen;

/// <summary>
/// Writes a Montgomery product on signed limbs held in doubles (docs/internals/cryptography.md, "Lanes").
/// <para>
/// Column k has two sums. h_k starts at a constant so large that each product added to it is rounded to a multiple of the base; what the
/// rounding lost comes back exactly from a second fused multiply-add, and goes to l_k. The writer bounds both sums from the bounds on the
/// limbs, and refuses to write code in which either could be inexact.
/// </para>
/// <para>
/// All low columns but two are moved up by multiplying with constants, independently of each other. Only those two need Montgomery's
/// quotient digit, whose chain of dependent operations would otherwise set the pace.
/// </para>
/// </summary>
internal sealed class LaneProduct(SourceWriter output, VectorSyntax v, Field field)
{
    // Each column is a chain of dependent operations. With fewer of them at once units idle, and with more the registers spill.
    private const int Interleaved = 3;

    private readonly int _n = field.LaneLimbs;
    private readonly double _half = Math.ScaleB(1, field.LaneBits - 1);
    private readonly double[] _sizes = new double[2 * field.LaneLimbs];
    private readonly int[] _terms = new int[2 * field.LaneLimbs];
    private readonly long[] _modulus = field.Balanced(field.Modulus);

    private int Moved => _n - 2;

    /// <summary>r = a·b, where a and b are sums of at most so many reduced values.</summary>
    public void Multiply(int summandsOfA, int summandsOfB) => Write(k => Pairs(k)
        .Select(i => new Term(v.Limb("a", i), v.Limb("b", k - i), Bound(i, summandsOfA) * Bound(k - i, summandsOfB))));

    /// <summary>r = a².</summary>
    public void Square(int summands)
    {
        for (int i = 0; i < _n - 1; i++)
        {
            output.Line($"V twice{i} = {v.Limb("a", i)} + {v.Limb("a", i)};");
        }

        Write(k => Pairs(k).Where(i => 2 * i <= k).Select(i => 2 * i == k
            ? new Term(v.Limb("a", i), v.Limb("a", i), Bound(i, summands) * Bound(i, summands))
            : new Term($"twice{i}", v.Limb("a", k - i), 2 * Bound(i, summands) * Bound(k - i, summands))));
    }

    private IEnumerable<int> Pairs(int column) => Enumerable.Range(0, _n).Where(i => column - i >= 0 && column - i < _n);

    private double Bound(int limb, int summands) => summands * ((limb == _n - 1 ? field.TopLimbOfModulus : _half) + 64);

    private void Write(Func<int, IEnumerable<Term>> products)
    {
        output.Line($"V big = {v.Rounder(field.LaneBits)}, down = {v.Constant(0.5 / _half)}, next, carry;");
        int[][] groups = [.. Enumerable.Range(0, Moved).Chunk(Interleaved), .. Enumerable.Range(Moved, _n + 1).Chunk(Interleaved)];
        foreach (int[] group in groups)
        {
            var terms = group.SelectMany(k => products(k).Concat(MovedTerms(k)).Select((term, place) => (k, term, place)));
            foreach ((int column, Term term, _) in terms.OrderBy(entry => entry.place))
            {
                Accumulate(column, term);
            }

            foreach (int column in group)
            {
                Finish(column);
            }
        }

        for (int i = 0; i < _n; i++)
        {
            output.Line($"{v.Limb("r", i)} = {(i < _n - 1 ? $"l{_n + i}" : "carry * down")};");
        }
    }

    /// <summary>Limb i stands for the same as l_i·base^(i − Moved) mod p does from column Moved on.</summary>
    private IEnumerable<Term> MovedTerms(int column) => Enumerable.Range(0, column >= Moved && column < Moved + _n ? Moved : 0)
        .Select(i => ConstantTerm($"l{i}", field.Balanced(field.PowerOfTwo(field.LaneBits * (i - Moved)))[column - Moved]));

    private Term ConstantTerm(string limb, long constant) => new(limb, v.Constant(constant), _half * Math.Abs(constant));

    private void Accumulate(int k, Term term)
    {
        _sizes[k] += term.Size;
        output.Line(_terms[k]++ == 0
            ? $"V h{k} = {v.Fma(term.A, term.B, "big")}, l{k} = {v.Fma(term.A, term.B, $"big - h{k}")};"
            : $"next = {v.Fma(term.A, term.B, $"h{k}")}; l{k} += {v.Fma(term.A, term.B, $"h{k} - next")}; h{k} = next;");
    }

    /// <summary>Leaves one limb in l_k, and the rest of the column, a multiple of the base, in carry.</summary>
    private void Finish(int k)
    {
        for (int i = Moved; i < Math.Min(k, _n); i++)
        {
            if (k - i < _n)
            {
                Accumulate(k, ConstantTerm($"m{i}", _modulus[k - i]));
            }
        }

        double low = (_terms[k] * _half) + (k == 0 ? 0 : (_sizes[k - 1] / (2 * _half)) + 64);
        Require(low < Math.ScaleB(1, 53));
        RequireRoundable(_sizes[k] + (2 * low));
        if (k > 0)
        {
            output.Line($"l{k} = {v.Fma("carry", "down", $"l{k}")};");
        }

        if (k < Moved || k >= _n)
        {
            output.Line($"next = h{k} + l{k}; carry = next - big; l{k} -= next - h{k};");
            return;
        }

        // l + m·p_0 is a multiple of the base, so a double holds it exactly.
        Term quotient = ConstantTerm($"l{k}", field.Balanced(field.NegatedInverse(field.LaneBits))[0]);
        RequireRoundable(low * quotient.Size / _half);
        _sizes[k] += _half * Math.Abs(_modulus[0]);
        output.Line($"V m{k} = {v.Fma(quotient.A, quotient.B, $"big - {v.Fma(quotient.A, quotient.B, "big")}")};");
        output.Line($"carry = {v.Fma($"m{k}", v.Constant(_modulus[0]), $"l{k}")} + (h{k} - big);");
    }

    private void RequireRoundable(double size) => Require(size < Math.ScaleB(0.999, 51 + field.LaneBits));

    private void Require(bool exact)
    {
        if (!exact)
        {
            throw new InvalidOperationException($"A column of the {field.Name} product could be inexact.");
        }
    }

    private readonly record struct Term(string A, string B, double Size);
}
