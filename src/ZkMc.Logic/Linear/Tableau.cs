namespace ZkMc.Logic;

/// <summary>
/// The simplex method with bounded variables (Dutertre and de Moura, CAV 2006), free of fractions. Row r says
/// denominator[r]·basic[r] = Σ_j cell[r, j]·nonBasic[j]. A non-basic variable sits at zero or at a bound, so its value is an integer.
/// Every choice takes the lowest variable (Bland's rule), which makes the method end. All arithmetic is checked.
/// </summary>
internal sealed partial class Tableau<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly List<(int Row, T Weight)> conflict = [];
    private T[] cells = [];
    private T[] denominators = [];
    private T[] values = [];
    private int[] basic = [];
    private int[] nonBasic = [];
    private Bounds[] variables = [];
    private int width;
    private int height;
    private int objectiveRow;

    /// <summary>Pivots until every bound holds, or until a row shows that they cannot all hold.</summary>
    public bool MakeFeasible()
    {
        while (FindViolation() is (var row and >= 0, var direction))
        {
            var column = FindEntering(row, direction);
            if (column < 0)
            {
                Explain(row, direction);
                return false;
            }

            ref var leaving = ref variables[basic[row]];
            Pivot(row, column, direction > 0 ? leaving.Lower : leaving.Upper);
        }

        return true;
    }

    /// <summary>From a feasible point, raises the objective to its maximum; or returns a ray along which it has none.</summary>
    public RationalPoint? Maximize()
    {
        while (FindEntering(objectiveRow, 1) is >= 0 and var column)
        {
            Charge((long)height * width);
            var direction = T.Sign(Row(objectiveRow)[column]);
            var (row, bound, blocked) = FindBlocking(column, direction);
            if (!blocked)
            {
                return Ray(column, direction);
            }

            if (row < 0)
            {
                values[column] = bound;
            }
            else
            {
                Pivot(row, column, bound);
            }
        }

        return null;
    }

    public Multiplier[] Conflict()
    {
        var divisor = T.Zero;
        foreach (var (_, weight) in conflict)
        {
            divisor = Gcd(divisor, weight);
        }

        var multipliers = new Multiplier[conflict.Count];
        for (var k = 0; k < multipliers.Length; k++)
        {
            var at = k;
            for (; at > 0 && multipliers[at - 1].Row > conflict[k].Row; at--)
            {
                multipliers[at] = multipliers[at - 1];
            }

            multipliers[at] = new Multiplier(conflict[k].Row, Big(conflict[k].Weight / divisor));
        }

        return multipliers;
    }

    public RationalPoint Point() => Assemble(j => values[j], ScaledValue);

    private RationalPoint Ray(int column, int direction) =>
        Assemble(j => j == column ? T.CreateChecked(direction) : T.Zero, r => T.CreateChecked(direction) * Row(r)[column]);

    private RationalPoint Assemble(Func<int, T> nonBasicValue, Func<int, T> scaledBasicValue)
    {
        var (denominator, columns) = (BigInteger.One, 0);
        for (var v = 0; v < width; v++)
        {
            columns = Math.Max(columns, columnOfVariable[v] + 1);
        }

        var fractions = new List<(int Column, BigInteger Above, BigInteger Below)>();
        for (var r = 0; r < height; r++)
        {
            if (basic[r] < width)
            {
                var above = scaledBasicValue(r);
                var common = Gcd(above, denominators[r]);
                var below = Big(denominators[r] / common);
                fractions.Add((columnOfVariable[basic[r]], Big(above / common), below));
                denominator *= below / BigInteger.GreatestCommonDivisor(denominator, below);
            }
        }

        var numerators = new BigInteger[columns];
        foreach (var (column, above, below) in fractions)
        {
            numerators[column] = above * (denominator / below);
        }

        for (var j = 0; j < width; j++)
        {
            if (nonBasic[j] < width)
            {
                numerators[columnOfVariable[nonBasic[j]]] = Big(nonBasicValue(j)) * denominator;
            }
        }

        return new RationalPoint([.. numerators], denominator);
    }

    private Span<T> Row(int row) => cells.AsSpan(row * width, width);

    /// <summary>The basic variable's value times the row's denominator.</summary>
    private T ScaledValue(int row)
    {
        var sum = T.Zero;
        var entries = Row(row);
        for (var j = 0; j < entries.Length; j++)
        {
            sum += entries[j] * values[j];
        }

        return sum;
    }

    /// <summary>The row of the lowest basic variable that is out of bounds, and the way that it must move.</summary>
    private (int Row, int Direction) FindViolation()
    {
        var (found, direction) = (-1, 0);
        for (var r = 0; r < height; r++)
        {
            ref var variable = ref variables[basic[r]];
            if ((found >= 0 && basic[r] > basic[found]) || !(variable.HasLower || variable.HasUpper))
            {
                continue;
            }

            var value = ScaledValue(r);
            if (variable.HasLower && value < variable.Lower * denominators[r])
            {
                (found, direction) = (r, 1);
            }
            else if (variable.HasUpper && value > variable.Upper * denominators[r])
            {
                (found, direction) = (r, -1);
            }
        }

        return (found, direction);
    }

    /// <summary>The column of the lowest non-basic variable that has room to move the row in the given direction.</summary>
    private int FindEntering(int row, int direction)
    {
        var found = -1;
        var entries = Row(row);
        for (var j = 0; j < entries.Length; j++)
        {
            if (T.IsZero(entries[j]) || (found >= 0 && nonBasic[j] > nonBasic[found]))
            {
                continue;
            }

            ref var variable = ref variables[nonBasic[j]];
            var rises = T.IsNegative(entries[j]) == (direction < 0);
            if (rises ? !variable.HasUpper || values[j] < variable.Upper : !variable.HasLower || values[j] > variable.Lower)
            {
                found = j;
            }
        }

        return found;
    }

    /// <summary>The first bound met as a non-basic variable moves: that of a row's variable, or its own (row −1).</summary>
    private (int Row, T Bound, bool Blocked) FindBlocking(int column, int direction)
    {
        ref var own = ref variables[nonBasic[column]];
        var (row, bound, blocked) = direction > 0 ? (-1, own.Upper, own.HasUpper) : (-1, own.Lower, own.HasLower);
        var (room, rate) = (blocked ? T.Abs(bound - values[column]) : T.Zero, T.One);
        for (var r = 0; r < height; r++)
        {
            var entry = Row(r)[column];
            ref var variable = ref variables[basic[r]];
            var rises = T.IsNegative(entry) == (direction < 0);
            if (T.IsZero(entry) || !(rises ? variable.HasUpper : variable.HasLower))
            {
                continue;
            }

            var limit = rises ? variable.Upper : variable.Lower;
            var gap = T.Abs((limit * denominators[r]) - ScaledValue(r));
            var order = blocked ? (gap * rate).CompareTo(room * T.Abs(entry)) : -1;
            if (order < 0 || (order == 0 && row >= 0 && basic[r] < basic[row]))
            {
                (row, bound, blocked, room, rate) = (r, limit, true, gap, T.Abs(entry));
            }
        }

        return (row, bound, blocked);
    }

    /// <summary>The row itself is the Farkas combination: the broken bound, and the bounds that hold each of its variables back.</summary>
    private void Explain(int row, int direction)
    {
        ref var broken = ref variables[basic[row]];
        conflict.Add((direction > 0 ? broken.LowerRow : broken.UpperRow, denominators[row]));
        var entries = Row(row);
        for (var j = 0; j < entries.Length; j++)
        {
            if (!T.IsZero(entries[j]))
            {
                ref var variable = ref variables[nonBasic[j]];
                conflict.Add((T.IsNegative(entries[j]) == (direction < 0) ? variable.UpperRow : variable.LowerRow, T.Abs(entries[j])));
            }
        }
    }

    private void Pivot(int row, int column, T leavingValue)
    {
        Charge(2L * height * width);
        var source = Row(row);
        var pivot = source[column];
        source[column] = -denominators[row];
        denominators[row] = T.Abs(pivot);
        if (!T.IsNegative(pivot))
        {
            foreach (ref var entry in source)
            {
                entry = -entry;
            }
        }

        var longInSource = LongWordsIn(source);
        for (var r = 0; r < height; r++)
        {
            var factor = Row(r)[column];
            if (r != row && !T.IsZero(factor))
            {
                var longBefore = LongWordsIn(Row(r));
                Eliminate(r, source, denominators[row], column);
                ChargeLongRow(longInSource, longBefore, LongWordsIn(Row(r)), factor, denominators[row]);
            }
        }

        ChargeLongValues();

        (basic[row], nonBasic[column]) = (nonBasic[column], basic[row]);
        values[column] = leavingValue;
    }

    private void Eliminate(int row, ReadOnlySpan<T> source, T scale, int column)
    {
        var target = Row(row);
        var factor = target[column];
        target[column] = T.Zero;
        for (var j = 0; j < target.Length; j++)
        {
            target[j] = (target[j] * scale) + (factor * source[j]);
        }

        var divisor = denominators[row] *= scale;
        if (typeof(T) != typeof(long))
        {
            // A gcd takes time quadratic in the length of its operands.
            var words = 1 + (Math.Max(divisor.GetShortestBitLength(), factor.GetShortestBitLength()) / 64L);
            Charge(width * words * words);
        }

        for (var j = 0; j < target.Length && divisor != T.One; j++)
        {
            divisor = Gcd(divisor, target[j]);
        }

        if (divisor != T.One)
        {
            denominators[row] /= divisor;
            foreach (ref var entry in target)
            {
                entry /= divisor;
            }
        }
    }

    private static BigInteger Big(T value) => typeof(T) == typeof(long) ? (long)(object)value : (BigInteger)(object)value;

    private static T Gcd(T a, T b)
    {
        if (typeof(T) != typeof(long))
        {
            return Convert(BigInteger.GreatestCommonDivisor(Big(a), Big(b)));
        }

        while (!T.IsZero(b))
        {
            (a, b) = (b, a % b);
        }

        return T.Abs(a);
    }

    private struct Bounds
    {
        public T Lower;
        public T Upper;
        public int LowerRow;
        public int UpperRow;
        public bool HasLower;
        public bool HasUpper;
    }
}
