using ZkMc.Circuits;
using ZkMc.Logic;

namespace ZkMc.Search.Derivations;

/// <summary>
/// Chooses the first open option, as a <see cref="Chooser"/> does. But where one comparison parts the options, the tree branches on
/// that. One literal then rules out a whole branch, so the derivation for a long run does not grow with its square.
/// </summary>
internal sealed class CaseTree
{
    /// <summary>Ruling out so few options one by one costs no more than a comparison does.</summary>
    private const int MostUnparted = 8;

    /// <summary>A comparison must put at least one option in so many on each side, or the tree would grow deep.</summary>
    private const int LeastShare = 8;

    private readonly GateBuilder gates;
    private readonly Node? root;
    private readonly List<(Literal When, CaseOption Option)> chosen = [];

    public CaseTree(GateBuilder gates, List<CaseOption> options)
    {
        this.gates = gates;
        if (options.Count > 0)
        {
            root = Grow(options);
            Choose(root, root.IsOpen);
        }
    }

    /// <summary>Whether some option is chosen.</summary>
    public Literal Any => root?.IsOpen ?? Literal.False;

    /// <summary>What <see cref="ValueOf(int)"/> comes to.</summary>
    public ImmutableArray<Alternative> Alternatives(int place) =>
        [.. chosen.ConvertAll(c => new Alternative(c.When, c.Option.Values[place])), new(!Any, Form.Zero)];

    /// <summary>The chosen option's value at this place, or zero.</summary>
    public Form ValueOf(int place) => root is null ? Form.Zero : gates.Mask(Any, ValueOf(root, place));

    /// <summary>The chosen option's value at this place, or anything if none is chosen. There must be an option.</summary>
    public Form ValueIfAny(int place) => ValueOf(root!, place);

    /// <summary>The most even parting: the options in which the wire is below the threshold, and those in which it is not.</summary>
    private static (int Wire, BigInteger Threshold)? FindParting(List<CaseOption> options)
    {
        var (best, mostOnSmallerSide) = (((int, BigInteger)?)null, (options.Count - 1) / LeastShare);
        foreach (var wire in options[0].Limits.Keys.Order().Where(wire => options.TrueForAll(option => option.Limits.ContainsKey(wire))))
        {
            var limits = options.Select(option => option.Limits[wire]).Order().ToList();
            var highest = limits[0].High;
            foreach (var (below, (low, high)) in limits.Index())
            {
                if (highest < low && Math.Min(below, limits.Count - below) is var smallerSide && smallerSide > mostOnSmallerSide)
                {
                    (best, mostOnSmallerSide) = ((wire, low), smallerSide);
                }

                highest = BigInteger.Max(highest, high);
            }
        }

        return best;
    }

    private Node Grow(List<CaseOption> options)
    {
        if (options is [var only])
        {
            return new Leaf(only.IsOpen, only);
        }

        if (options.Count <= MostUnparted || FindParting(options) is not var (wire, threshold))
        {
            return Join(Grow(options[..(options.Count / 2)]), Grow(options[(options.Count / 2)..]));
        }

        var isAbove = gates.Test(Form.Variable(wire) - threshold);
        return Join(Side(!isAbove, low => low < threshold), Side(isAbove, low => low >= threshold));

        Node Side(Literal test, Func<BigInteger, bool> belongs)
        {
            var side = Grow(options.FindAll(option => belongs(option.Limits[wire].Low)));
            return side with { IsOpen = gates.And(test, side.IsOpen) };
        }
    }

    private Fork Join(Node left, Node right) => new(gates.Or(left.IsOpen, right.IsOpen), left, right);

    private void Choose(Node node, Literal taken)
    {
        if (node is not Fork fork)
        {
            chosen.Add((taken, ((Leaf)node).Option));
            return;
        }

        fork.TakesLeft = gates.And(taken, fork.Left.IsOpen);
        var takesRight = gates.And(taken, fork.Right.IsOpen, !fork.TakesLeft);
        Choose(fork.Left, fork.TakesLeft);
        Choose(fork.Right, takesRight);
    }

    private Form ValueOf(Node node, int place) => node is Fork fork
        ? gates.If(fork.TakesLeft, ValueOf(fork.Left, place), ValueOf(fork.Right, place))
        : ((Leaf)node).Option.Values[place];

    private abstract record Node(Literal IsOpen);

    private sealed record Leaf(Literal IsOpen, CaseOption Option) : Node(IsOpen);

    private sealed record Fork(Literal IsOpen, Node Left, Node Right) : Node(IsOpen)
    {
        public Literal TakesLeft { get; set; }
    }
}
