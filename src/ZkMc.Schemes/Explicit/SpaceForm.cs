using System.Buffers;

namespace ZkMc.Schemes.Explicit;

/// <summary>
/// A form on the states of S: its value in state 0, and a slope for each variable that has several values. So the cost of a state grows
/// neither with the variables that never change nor with the size of the values.
/// </summary>
internal sealed class SpaceForm
{
    /// <summary>Times digits that sum to less than 2^13, such slopes stay far inside an <see cref="Int128"/>.</summary>
    private const int ShortSlopeBits = 110;

    private readonly StateSpace space;
    private readonly BigInteger first;
    private readonly Term[] slopes;
    private readonly Int128[]? shortSlopes;

    public SpaceForm(StateSpace space, Form form)
    {
        (this.space, first) = (space, form.Evaluate(space.States[0]));
        slopes = Array.FindAll(form.Terms.ToArray(), term => space.SizeOf(term.Column) > 1);
        var areShort = Array.TrueForAll(slopes, slope => slope.Coefficient.GetBitLength() <= ShortSlopeBits);
        shortSlopes = areShort ? Array.ConvertAll(slopes, slope => (Int128)slope.Coefficient) : null;
    }

    public BigInteger At(int state)
    {
        var (shortRise, longRise) = (Int128.Zero, BigInteger.Zero);
        for (var k = 0; k < slopes.Length; k++)
        {
            var digit = space.DigitOf(state, slopes[k].Column);
            if (shortSlopes is null)
            {
                longRise += slopes[k].Coefficient * digit;
            }
            else
            {
                shortRise = unchecked(shortRise + (shortSlopes[k] * digit));
            }
        }

        return first + (shortSlopes is null ? longRise : shortRise);
    }

    /// <summary>The states in which the form is not negative.</summary>
    public BitRows NonNegative() => shortSlopes is null ? RisingBy(-first) : RisingBy(Int128.CreateSaturating(-first));

    /// <summary>Each digit repeats the block of the lower ones, so a state takes one addition.</summary>
    private BitRows RisingBy<T>(T least)
        where T : IBinaryInteger<T>
    {
        var rises = ArrayPool<T>.Shared.Rent(space.Count);
        rises[0] = T.Zero;
        for (var (v, next) = (space.Variables.Length - 1, slopes.Length - 1); v >= 0; v--)
        {
            var slope = next >= 0 && slopes[next].Column == v ? T.CreateChecked(slopes[next--].Coefficient) : T.Zero;
            var (stride, end) = (space.StrideOf(v), space.StrideOf(v) * space.SizeOf(v));
            for (var s = stride; s < end; s++)
            {
                rises[s] = unchecked(rises[s - stride] + slope);
            }
        }

        var states = new BitRows(1, space.Count);
        for (var s = 0; s < space.Count; s++)
        {
            if (rises[s] >= least)
            {
                states.Add(0, s);
            }
        }

        ArrayPool<T>.Shared.Return(rises);
        return states;
    }
}
