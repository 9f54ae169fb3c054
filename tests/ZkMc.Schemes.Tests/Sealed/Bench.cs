using ZkMc.Circuits;
using ZkMc.Crypto;
using ZkMc.Schemes.Sealed;
using ZkMc.Schemes.Tests.Symbolic;

namespace ZkMc.Schemes.Tests.Sealed;

/// <summary>The real prover and verifier on a layout below the floors. The prover checks nothing here.</summary>
internal sealed class Bench
{
    private readonly MachineShape machine;

    public Bench(Example example)
    {
        machine = new MachineShape(example.Machine.Ports, 64);
        Layout = new SealedLayout(machine, new ProofShape(1, 64, 1_024), example.Claims, null);
    }

    public SealedLayout Layout { get; }

    /// <summary>All that is committed before ρ and ω.</summary>
    public Cells Rows(Circuit circuit, Derivation derivation)
    {
        var cells = DerivationRows.Write(Layout, circuit, derivation);
        var rows = BlockRows.Of(circuit.Blocks[(int)Part.Machine], machine.Rows);
        (cells[Layout.Machine.Gates], cells[Layout.Machine.Terms]) = (rows.Gates, rows.Terms);
        return cells;
    }

    /// <summary>The commitment, and then the messages.</summary>
    public byte[] Prove(Cells cells, Action<Cells, Fr, Fr> fill = null, BlindingKey key = null, byte[] statement = null)
    {
        var rows = new BlockRows(cells[Layout.Machine.Gates], cells[Layout.Machine.Terms]);
        var prover = new SealedProver(machine, rows, new Seed(new byte[Seed.Size]), Job.Silent);
        var channel = new ProverChannel([.. statement ?? [], .. prover.Body.Span]);
        prover.Prove(channel, Layout, cells, key ?? Project.Key, Job.Silent, fill);
        return channel.ToArray()[(statement?.Length ?? 0)..];
    }

    public bool Accepts(byte[] proof)
    {
        var length = machine.Sheets.PedersenRows * G1Affine.CompressedSize;
        var channel = new VerifierChannel(proof.AsSpan(..length), proof.AsMemory(length..));
        channel.ReceiveBytes("shape", ProofShape.Bytes);
        return SealedVerifier.ReadRows(channel, Layout, proof.AsSpan(..length)).Holds();
    }
}
