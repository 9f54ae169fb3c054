using ZkMc.Logic;
using RankCase = ZkMc.Logic.RankCase;

namespace ZkMc.Fuzz.Hostile;

/// <summary>The structure of a hostile proof. Changing bytes never gets past a proof's length check to its costly parts.</summary>
internal sealed record Recipe(SchemeKind Scheme)
{
    /// <summary>Whether the real prover signs the certificate, with the obligations of another; or else it gets zeros.</summary>
    public bool Signed { get; init; }

    public int Variables { get; init; } = 4;

    /// <summary>The padded number of commands; under <c>explicit</c>, of states.</summary>
    public int Commands { get; init; } = 1;

    public int FiniteCases { get; init; }

    public int InfiniteCases { get; init; } = 1;

    public int Forms { get; init; } = 2;

    public int Terms { get; init; } = 2;

    public int Components { get; init; } = 1;

    public int CoefficientBits { get; init; } = 3;

    /// <summary>Of a constant; under <c>explicit</c>, of the hidden values too.</summary>
    public int ConstantBits { get; init; } = 3;

    /// <summary>If not zero, each variable is at least 2 to this power times the one before, so entries grow and pivots do not.</summary>
    public int ChainBits { get; init; }

    /// <summary>Whether nothing is forbidden: ranks are zero, and only the simplex sees that each infinite case is empty.</summary>
    public bool Empty { get; init; }

    public int Seed { get; init; }

    /// <summary>Under <c>sealed</c>, in place of all the above.</summary>
    public MachineRecipe Machine { get; init; } = new();

    /// <summary>At least how many bytes the certificate takes.</summary>
    public long LeastSize()
    {
        var forms = ((long)(FiniteCases + InfiniteCases) * Forms) + ((long)FiniteCases * Components);
        var links = ChainBits == 0 ? 0 : (long)(FiniteCases + InfiniteCases) * Variables;
        return (forms * Math.Min(Terms, Variables) * (3 + (CoefficientBits / 8))) + (links * (8 + (ChainBits / 8)));
    }

    public Recipe Mutate(Random random)
    {
        int Scale(int value, int least, int most) => Math.Clamp(((value + 1) * random.Next(2, 33) / 8) - 1, least, most);

        if (Scheme == SchemeKind.Sealed)
        {
            return this with { Machine = Machine.Mutate(random) };
        }

        return random.Next(13) switch
        {
            0 => this with { Signed = !Signed },
            1 => this with { Variables = Scale(Variables, 2, Scheme == SchemeKind.Symbolic ? 3_000 : 255) },
            2 => this with { Commands = 1 << random.Next(Scheme == SchemeKind.Folding ? 11 : 14) },
            3 => this with { FiniteCases = Scale(FiniteCases, 0, 30_000) },
            4 => this with { InfiniteCases = Scale(InfiniteCases, 0, 30_000) },
            5 => this with { Forms = Scale(Forms, 0, 60_000) },
            6 => this with { Terms = Scale(Terms, 1, Variables) },
            7 => this with { Components = Scale(Components, 1, 256) },
            8 => this with { CoefficientBits = Scale(CoefficientBits, 1, 250) },
            9 => this with { ConstantBits = Scale(ConstantBits, 1, 250) },
            10 => this with { ChainBits = random.Next(2) * random.Next(251) },
            11 => this with { Empty = !Empty },
            _ => this with { Seed = random.Next() },
        };
    }

    /// <summary>For an automaton of two states, over the columns from 1 on. The second state is infinite throughout.</summary>
    public Certificate Certificate()
    {
        var random = new Random(Seed);
        var columns = Enumerable.Range(1, Variables).ToArray();
        var state = new StateRank(
            [.. Enumerable.Range(0, FiniteCases).Select(_ => new RankCase(Region(), [.. Rank()]))],
            [.. Enumerable.Range(0, InfiniteCases).Select(_ => new RankCase(Region(Contradiction()), []))]);
        return new Certificate(Components, [state, new([], [new RankCase(Polyhedron.Everything, [])])]);

        Polyhedron Region(params Form[] more) => Polyhedron.Of([.. Forms(this.Forms, AnySign), .. Chain(), .. more]);

        IEnumerable<Form> Rank() => Empty ? Enumerable.Repeat(Form.Zero, Components) : Forms(Components, Rising);

        IEnumerable<Form> Forms(int count, Func<BigInteger, BigInteger> sign) => Enumerable.Range(0, count).Select(_ =>
        {
            random.Shuffle(columns);
            var terms = columns.Take(Terms).Select(column => new Term(column, sign(Number(CoefficientBits))));
            return Form.Of(terms, sign(Number(ConstantBits)));
        });

        BigInteger Rising(BigInteger size) => size;

        BigInteger AnySign(BigInteger size) => ChainBits > 0 || random.Next(2) == 0 ? size : -size;

        BigInteger Number(int bits)
        {
            var bytes = new byte[32];
            random.NextBytes(bytes);
            return (new BigInteger(bytes, isUnsigned: true) >> (256 - bits)) + 1;
        }
    }

    private IEnumerable<Form> Chain() => Enumerable.Range(1, ChainBits == 0 ? 0 : Variables).Select(v =>
        v == 1 ? Form.Variable(v) - 1 : Form.Variable(v) - ((BigInteger.One << ChainBits) * Form.Variable(v - 1)));

    /// <summary>Over the last two variables, which the simplex comes to last.</summary>
    private Form[] Contradiction()
    {
        var (x, y) = (Form.Variable(Variables - 1), Form.Variable(Variables));
        return Empty ? [x + y - 1, -x - (2 * y), y - x] : [];
    }
}
