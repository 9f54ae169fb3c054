using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Counterexamples;

/// <summary>
/// Counts how often some steps can be repeated, without taking them. The states from which one of the steps starts are
/// s + i·D + j₁·d₁ + j₂·d₂ + …, for round i and the rounds j of the repeats around that step. An affine function of the state is then
/// affine in (i, j), and least at a corner: so "it is never negative" is decided exactly, and bounds i by one division.
/// </summary>
internal sealed class Sweep
{
    private readonly Product product;

    /// <summary>D, then each d, with the last round of each. That of D is what is being worked out, and is not read.</summary>
    private readonly List<(BigInteger[] Direction, BigInteger LastRound)> axes = [];

    private BigInteger[] state;
    private BigInteger rounds;

    /// <summary>Whether a value that would turn negative in any round, however late, leaves no round at all.</summary>
    private bool isForEver;

    private Sweep(Product product, BigInteger[] start, BigInteger most) => (this.product, state, rounds) = (product, start, most);

    /// <summary>
    /// A number of rounds, up to the most asked for, that the model permits and in which the property's conditions read the same.
    /// It is zero if a term is not affine along the way. Each move must leave alone the variables that its command does not assign.
    /// </summary>
    public static BigInteger Rounds(Product product, BigInteger[] start, ImmutableArray<Segment> body, BigInteger most) =>
        new Sweep(product, start, most).Count(body);

    /// <summary>Whether all that <see cref="Rounds"/> asks of a round is true of every round, without end.</summary>
    public static bool IsEndless(Product product, BigInteger[] start, ImmutableArray<Segment> body) =>
        new Sweep(product, start, BigInteger.One) { isForEver = true }.Count(body).IsOne;

    private BigInteger Count(ImmutableArray<Segment> body)
    {
        axes.Add((Vectors.Sum(body), BigInteger.Zero));
        Follow(body);
        return rounds;
    }

    private void Follow(ImmutableArray<Segment> segments)
    {
        for (var i = 0; i < segments.Length && !rounds.IsZero; i++)
        {
            var after = segments[i].After(state);
            if (segments[i] is Repeat repeat)
            {
                axes.Add((repeat.Round.ToArray(), repeat.Times - 1));
                Follow(repeat.Body);
                axes.RemoveAt(axes.Count - 1);
            }
            else
            {
                Follow((Move)segments[i]);
            }

            state = after;
        }
    }

    private void Follow(Move move)
    {
        if (move.Command is not { } command || !command.Guard.Holds(state))
        {
            rounds = 0;
            return;
        }

        Keep(command.Guard, truth: true);
        foreach (var (variable, low, high) in command.Assignments)
        {
            KeepBetween(low is null ? null : Of(low), OfVariable(variable) + move.Change[variable], high is null ? null : Of(high));
        }

        for (var v = 0; v < state.Length && !rounds.IsZero; v++)
        {
            if (product.Model.Variables[v].Type is { IsBounded: true } type && OfVariable(v) is var value)
            {
                Keep(value + -type.Min);
                Keep(-value + type.Max);
            }
        }

        for (var i = 0; i < product.Watched.Length && !rounds.IsZero; i++)
        {
            Keep(product.Watched[i], product.Watched[i].Holds(state));
        }
    }

    /// <summary>Keeps the rounds in which the condition has the truth value that it has at the first state.</summary>
    private void Keep(Condition condition, bool truth)
    {
        switch (condition)
        {
            case Condition.Not not:
                Keep(not.Operand, !truth);
                break;
            case Condition.NonNegative atom:
                Keep(truth ? Of(atom.Value) : -Of(atom.Value) + -1);
                break;
            case Condition.Zero atom when Of(atom.Value) is var value:
                KeepSign(value);
                break;
            case Condition.Junction junction when junction.IsConjunction == truth:
                foreach (var operand in junction.Operands)
                {
                    Keep(operand, truth);
                }

                break;
            case Condition.Junction junction:
                KeepLongest(junction.Operands, truth);
                break;
        }
    }

    private void KeepLongest(ImmutableArray<Condition> operands, bool truth)
    {
        var (before, longest) = (rounds, BigInteger.Zero);
        for (var i = 0; i < operands.Length && longest < before; i++)
        {
            if (operands[i].Holds(state) == truth)
            {
                rounds = before;
                Keep(operands[i], truth);
                longest = BigInteger.Max(longest, rounds);
            }
        }

        rounds = longest;
    }

    private void KeepSign(Line value)
    {
        if (value.First.IsZero)
        {
            Keep(value);
            Keep(-value);
        }
        else
        {
            Keep((value.First.Sign > 0 ? value : -value) + -1);
        }
    }

    private void KeepBetween(Line? low, Line value, Line? high)
    {
        Keep(value + -(low ?? value));
        Keep((high ?? value) + -value);
    }

    /// <summary>Keeps the rounds in which the value is never negative.</summary>
    private void Keep(Line value)
    {
        var least = value.First;
        for (var axis = 1; axis < axes.Count; axis++)
        {
            least += BigInteger.Min(BigInteger.Zero, value.Slopes[axis] * axes[axis].LastRound);
        }

        var falls = value.Slopes[0].Sign < 0;
        if (least.Sign < 0 || (falls && isForEver))
        {
            rounds = 0;
        }
        else if (falls)
        {
            rounds = BigInteger.Min(rounds, (least / -value.Slopes[0]) + 1);
        }
    }

    private Line OfVariable(int variable)
    {
        var slopes = new BigInteger[axes.Count];
        for (var axis = 0; axis < slopes.Length; axis++)
        {
            slopes[axis] = axes[axis].Direction[variable];
        }

        return new Line(state[variable], slopes);
    }

    private Line Of(Expr expression)
    {
        switch (expression)
        {
            case Expr.Affine { Form: var form }:
                var slopes = new BigInteger[axes.Count];
                for (var axis = 0; axis < slopes.Length; axis++)
                {
                    slopes[axis] = form.Evaluate(axes[axis].Direction) - form.Constant;
                }

                return new Line(form.Evaluate(state), slopes);
            case Expr.Sum sum:
                return sum.Operands.Select(Of).Aggregate((left, right) => left + right);
            case Expr.Conditional choice:
                var truth = choice.Test.Holds(state);
                Keep(choice.Test, truth);
                return Of(truth ? choice.Then : choice.Else);
            default:
                var operation = (Expr.Operation)expression;
                return Of(operation.Kind, Of(operation.Left), Of(operation.Right));
        }
    }

    private Line Of(Expr.Operator kind, Line left, Line right)
    {
        if (kind == Expr.Operator.Multiply && left.IsConstant)
        {
            return right * left.First;
        }

        if (!right.IsConstant)
        {
            rounds = 0;
            return left;
        }

        var divisor = right.First;
        if (kind == Expr.Operator.Multiply || divisor.IsZero)
        {
            return left * divisor;
        }

        // The quotient follows the slopes that the divisor divides. The others go to the remainder, which must then not wrap around.
        var quotient =
            new Line(Integers.FloorDivide(left.First, divisor), [.. left.Slopes.Select(s => (s % divisor).IsZero ? s / divisor : 0)]);
        var remainder = left + (quotient * -divisor);
        Keep(remainder * divisor.Sign);
        Keep((remainder * -divisor.Sign) + (BigInteger.Abs(divisor) - 1));
        return kind == Expr.Operator.Divide ? quotient : remainder;
    }

    /// <summary>A value at the first state, and what one more round along each axis adds to it.</summary>
    private sealed record Line(BigInteger First, BigInteger[] Slopes)
    {
        public bool IsConstant => !Slopes.AsSpan().ContainsAnyExcept(BigInteger.Zero);

        public static Line operator +(Line left, Line right) => new(left.First + right.First, Vectors.Add(left.Slopes, right.Slopes, 1));

        public static Line operator +(Line line, BigInteger offset) => new(line.First + offset, line.Slopes);

        public static Line operator *(Line line, BigInteger factor) =>
            new(line.First * factor, Vectors.Add(new BigInteger[line.Slopes.Length], line.Slopes, factor));

        public static Line operator -(Line line) => line * BigInteger.MinusOne;
    }
}
