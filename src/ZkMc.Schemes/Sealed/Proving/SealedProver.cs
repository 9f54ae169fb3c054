using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace ZkMc.Schemes.Sealed;

/// <summary>A committed machine, and the mirror image of <see cref="SealedVerifier"/>.</summary>
internal sealed class SealedProver : ICommitted
{
    /// <summary>The benchmarks measure 800 to 1,000.</summary>
    private const long LeastBytesForRow = 700;

    private readonly MachineShape shape;
    private readonly BlockRows rows;
    private readonly Fr[] gateBlinds, termBlinds;

    public SealedProver(MachineShape shape, BlockRows rows, Seed seed, Job job)
    {
        var (gates, terms) = (shape.Sheets.Gates, shape.Sheets.Terms);
        (this.shape, this.rows) = (shape, rows);
        (gateBlinds, termBlinds) = (seed.Scalars("sealed gates", gates.Rows), seed.Scalars("sealed terms", terms.Rows));
        var body = new byte[shape.Sheets.PedersenRows * G1Affine.CompressedSize];
        var ofGates = SheetRows.Commit(gates, rows.Gates, gateBlinds, job.Cancellation);
        G1Encoding.WriteCompressed([.. ofGates, .. SheetRows.Commit(terms, rows.Terms, termBlinds, job.Cancellation)], body);
        Body = body;
    }

    public ReadOnlyMemory<byte> Body { get; }

    public void Prove(CommitRequest source, ProveRequest request, Func<IReadOnlyList<byte[]>, ProverChannel> begin)
    {
        var (properties, at) = (SealedClaims.Sorted(request.Properties.Select(p => p.Property)), new SourceSpan(source.Statement.File));
        var (circuit, derivation) = request.Derived!;
        request.Job.Report("checking the derivation", 0, 0);
        (SealedLayout Layout, Cells Cells)? written = null;
        Parallelism.Invoke(RequireRight, () =>
        {
            var sizes = DerivationRows.ShapeOf(circuit, derivation, source.Statement.Shape, at);
            RequireMemory(sizes, at);
            var layout = new SealedLayout(shape, sizes, SealedClaims.Of(properties), at);
            written = (layout, DerivationRows.Write(layout, circuit, derivation));
        });
        Prove(begin([.. properties.Select(SealedClaims.KindOf)]), written!.Value.Layout, written.Value.Cells, request.Key!, request.Job);

        void RequireRight()
        {
            if (circuit.FindFlaw(derivation) is { } flaw)
            {
                throw new InvalidOperationException($"The kernel refuses the derivation: {flaw}.");
            }

            RowPrograms.WarmUp();
        }
    }

    /// <summary>Proves whatever the rows hold.</summary>
    /// <param name="channel">At the start of the messages.</param>
    /// <param name="layout">Gives the sheets.</param>
    /// <param name="cells">The <see cref="SealedLayout.RowSheets"/>.</param>
    /// <param name="key">The source of the blinds.</param>
    /// <param name="job">Watches and cancels.</param>
    /// <param name="fill">Computes the <see cref="SealedLayout.ValueSheets"/> from ρ and ω; by default, as the rows say.</param>
    public void Prove(ProverChannel channel, SealedLayout layout, Cells cells, BlindingKey key, Job job, Action<Cells, Fr, Fr>? fill = null)
    {
        channel.SendBytes("shape", layout.Shape.Encode());
        channel.SendBytes("frame", layout.FrameRows.Digest());
        var secrets = WithDigests(SHA256.HashData(channel.ToArray()), layout.RowSheets, cells);
        channel.Random = Blinds(key, secrets);

        var prover = new TableProver(channel, job.Cancellation);
        prover.Adopt(layout.Machine.Gates, cells[layout.Machine.Gates] = rows.Gates, gateBlinds);
        prover.Adopt(layout.Machine.Terms, cells[layout.Machine.Terms] = rows.Terms, termBlinds);
        job.Report("committing to the rows", 0, 3);
        prover.Commit("rows", layout.RowSheets, cells);
        var (rho, omega) = (channel.Challenge("rho"), channel.Challenge("omega"));

        job.Report("committing to their values", 1, 3);
        (fill ?? ((sheets, r, o) => RowValues.Fill(layout, sheets, r, o)))(cells, rho, omega);
        channel.Random = Blinds(key, WithDigests(secrets, layout.ValueSheets, cells));
        prover.Commit("values", layout.ValueSheets, cells);

        job.Report("proving the constraints", 2, 3);
        prover.Prove(new SealedRules(layout, rho, omega, channel.Challenge("eta")).Tables);
    }

    /// <summary>Refuses at once what would surely run out of memory, since the system may then kill the process without a word.</summary>
    private static void RequireMemory(ProofShape sizes, SourceSpan at)
    {
        var (rows, available) = (sizes.DerivationRows, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        if (LeastBytesForRow * rows > available)
        {
            throw new InputException(SchemeCodes.TooLargeToProve, at, Text.Invariant(
                $"A proof of {rows:N0} rows needs about {rows >> 10:N0} MiB of memory, and this process may use {available >> 20:N0} MiB."));
        }
    }

    /// <summary>
    /// The same inputs give the same bytes, and different ones share no blind. The start of the transcript holds the commitment, and so
    /// stands for the machine's rows.
    /// </summary>
    private static byte[] WithDigests(byte[] before, IEnumerable<Sheet> sheets, Cells cells)
    {
        Fr[][] columns = [.. sheets.SelectMany(sheet => cells[sheet])];
        var digests = new byte[columns.Length * Digest.Size];
        Parallelism.For(columns.Length, c => SHA256.HashData(MemoryMarshal.AsBytes(columns[c].AsSpan()), digests.AsSpan(c * Digest.Size)));
        return [.. before, .. digests];
    }

    private static Func<int, Fr[]> Blinds(BlindingKey key, byte[] secrets)
    {
        var (seed, draws) = (key.SeedForProof(secrets), 0);
        return count => seed.Scalars(Text.Invariant($"draw {draws++} "), count);
    }
}
