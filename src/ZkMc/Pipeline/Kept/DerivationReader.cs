using System.Runtime.InteropServices;
using ZkMc.Circuits;
using ZkMc.Schemes.Sealed;

namespace ZkMc.Pipeline;

/// <summary>
/// Reads what <see cref="DerivationWriter"/> wrote, from bytes that anyone may have written. It takes no more memory than the largest
/// derivation that a proof has room for.
/// </summary>
internal sealed class DerivationReader(ReadOnlyMemory<byte> body)
{
    /// <summary>Above the wires of any circuit within the limits.</summary>
    private const int MostWires = 1 << 24;

    private static readonly ProofShape Largest = new(SealedSizes.Rank.Most, SealedSizes.Certificate.Most, SealedSizes.Derivation.Most);

    private readonly ByteReader reader = new(body);
    private readonly List<BigInteger> pool = [];

    // A row can hold both a term and a use.
    private int termsLeft = Largest.CertificateRows + Largest.AuxiliaryRows + Largest.DerivationRows;
    private int usesLeft = Largest.DerivationRows;

    /// <summary>Its blocks are total functions. Whether the derivation holds is for the kernel to say.</summary>
    /// <param name="machine">The caller's own, as is the frame.</param>
    /// <param name="claims">What the frame is built from.</param>
    /// <exception cref="RejectedException">It is damaged, past a limit, or does not fit the machine.</exception>
    public DerivedCircuit Read(Machine machine, Claims claims)
    {
        var wiring = new Wiring(machine.Ports, SealedSizes.Rank.Check(reader.Number()));
        var gates = ReadGates(Largest.CertificateRows);
        var certificate = new Block(wiring.InputsOf(Part.Certificate), gates, wiring.OutputsOf(Part.Certificate));
        if (certificate.FindFlaw() is { } flaw)
        {
            throw RejectedException.Malformed($"in the certificate, {flaw}");
        }

        var derivation = new Derivation(ReadGates(Largest.AuxiliaryRows), ReadLemmas());
        reader.End();
        return new DerivedCircuit(new Circuit(wiring, machine.Block, certificate, Frame.Build(claims, wiring).Block), derivation);
    }

    private ImmutableArray<Gate> ReadGates(int rows) => reader.List(rows / 2, "the number of gates", ReadGate);

    private Gate ReadGate() => (GateKind)(1 + reader.Choice(4, "a gate's kind")) switch
    {
        GateKind.Test => Gate.Test(ReadForm()),
        GateKind.And => Gate.And(ReadLiterals()),
        GateKind.Mask => new Gate(GateKind.Mask, Literals: ReadLiterals(), Form: ReadForm(), Divisor: 1),
        _ => Gate.Floor(ReadForm(), ReadInteger()),
    };

    private ImmutableArray<Literal> ReadLiterals()
    {
        var literals = new Literal[Take(ref termsLeft)];
        for (var l = 0; l < literals.Length; l++)
        {
            literals[l] = new Literal(reader.Choice(2 * MostWires, "a literal"));
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(literals);
    }

    private ImmutableArray<Lemma> ReadLemmas()
    {
        var index = 0;
        return reader.List(Largest.Lemmas, "the number of lemmas", () => ReadLemma(index++));
    }

    private Lemma ReadLemma(int index)
    {
        var (form, divisor) = (ReadForm(), ReadWeight());
        var uses = new Use[Take(ref usesLeft)];
        for (var u = 0; u < uses.Length; u++)
        {
            uses[u] = new Use(ReadFact(index), ReadWeight());
        }

        return new Lemma(form, ImmutableCollectionsMarshal.AsImmutableArray(uses), divisor);
    }

    private FactId ReadFact(int lemma) => Math.DivRem(reader.Choice(2 * MostWires, "a fact"), 2) switch
    {
        (0, 0) => FactId.One,
        (var back, 0) => FactId.OfLemma(lemma - back),
        (var wire, _) => FactId.OfGate(wire, reader.Choice(MostWires, "a fact's number")),
    };

    private Form ReadForm()
    {
        var (terms, next) = (new Term[Take(ref termsLeft)], 0);
        for (var t = 0; t < terms.Length; t++)
        {
            terms[t] = new Term(next + reader.Choice(MostWires - next, "a wire"), ReadInteger());
            next = terms[t].Column + 1;
        }

        return Form.Of(terms, ReadInteger());
    }

    private BigInteger ReadInteger() =>
        ReadWeight() is { HasOmega: false } weight ? weight.Factor : throw RejectedException.Malformed("only a weight can have Ω");

    private Weight ReadWeight()
    {
        // A multiplier is a magnitude, so it stands for two integers. The constants of lemmas can add one each.
        var most = (2 * Largest.Multipliers) + Largest.Lemmas;
        var (place, omega) = Math.DivRem(reader.Choice(2 * Math.Min(pool.Count + 1, most), "an integer's place"), 2);
        if (place == pool.Count)
        {
            pool.Add(reader.Integer(FileLimits.CoefficientBytes));
        }

        return new Weight(pool[place], omega == 1);
    }

    /// <summary>The length of a list, each of whose elements takes a byte at least.</summary>
    private int Take(ref int left)
    {
        var count = reader.Number(Math.Min(left, reader.Remaining), "the length of a list");
        left -= count;
        return count;
    }
}
