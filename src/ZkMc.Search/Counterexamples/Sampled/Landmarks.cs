using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>
/// The boundaries that a model and a property draw: their comparisons and the ends of wide ranges. Behaviour changes only there.
/// </summary>
internal sealed class Landmarks
{
    /// <summary>A variable with no more values than this is control, and not a counter.</summary>
    private const int FewValues = 8;

    private readonly Form[] forms;
    private readonly List<Form>[] formsWith;
    private readonly bool[] isControl;

    public Landmarks(Product product)
    {
        var model = product.Model;
        isControl = [.. model.Variables.Select(variable => ValueRange.Of(variable.Type).Span < FewValues)];
        var comparisons = FormsIn.Comparisons(
            [.. product.Watched, .. model.Commands.Select(c => c.Enabled()), Condition.Of(Variable.Box(model.Variables))],
            model.Commands.SelectMany(command => command.Assignments).SelectMany(a => new[] { a.Low, a.High }).OfType<Expr>());
        forms = Array.FindAll(comparisons, form => Array.Exists(form.Terms.ToArray(), term => !isControl[term.Column]));
        formsWith = Array.ConvertAll(isControl, _ => new List<Form>());
        foreach (var form in forms.Union(FormsIn.Comparisons([model.Init], [])))
        {
            foreach (var term in form.Terms)
            {
                formsWith[term.Column].Add(form);
            }
        }
    }

    public int Count => forms.Length;

    /// <summary>
    /// A hash that states share if they agree on control, and are on the same side of each boundary or equally close to it.
    /// </summary>
    public int RegionOf(BigInteger[] state, Phase phase)
    {
        var hash = phase.Q + 1 + (phase.Stage << 20);
        for (var v = 0; v < state.Length; v++)
        {
            hash = isControl[v] ? Hashing.Mix(hash, Hashing.Of(state[v])) : hash;
        }

        foreach (var form in forms)
        {
            hash = Hashing.Mix(hash, (int)BigInteger.Clamp(form.Evaluate(state), -3, 2));
        }

        return hash;
    }

    /// <summary>Whether adding this changes only variables that may be counters.</summary>
    public bool MovesOnlyCounters(BigInteger[] change)
    {
        var moves = false;
        for (var v = 0; v < change.Length; v++)
        {
            if (!change[v].IsZero && isControl[v])
            {
                return false;
            }

            moves |= !change[v].IsZero;
        }

        return moves;
    }

    /// <summary>
    /// The fewest times, from the least asked for, that the change can be added with the next addition reaching a boundary.
    /// </summary>
    public BigInteger? RoundsBeforeBoundary(BigInteger[] state, BigInteger[] change, int least)
    {
        BigInteger? fewest = null;
        foreach (var form in forms)
        {
            var (value, slope) = (form.Evaluate(state), form.Evaluate(change) - form.Constant);
            if (value.Sign * slope.Sign < 0 && Integers.CeilingDivide(-value, slope) - 1 is var rounds && rounds >= least
                && !(fewest <= rounds))
            {
                fewest = rounds;
            }
        }

        return fewest;
    }

    /// <summary>Values of one variable on and beside each boundary whose other variables the box fixes.</summary>
    public IEnumerable<BigInteger> ValuesAtBoundaries(int variable, ValueRange[] box)
    {
        var state = ValueRange.NearestZeroIn(box);
        state[variable] = 0;
        foreach (var form in formsWith[variable])
        {
            if (Array.TrueForAll(form.Terms.ToArray(), term => term.Column == variable || box[term.Column].IsPoint))
            {
                var root = Integers.FloorDivide(-form.Evaluate(state), form[variable]);
                yield return root;
                yield return root - 1;
                yield return root + 1;
            }
        }
    }
}
