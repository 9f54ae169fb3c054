using System.Buffers;
using System.Security.Cryptography;

namespace ZkMc.Schemes;

/// <summary>
/// A setup file: G1 powers of a secret τ, [τ]₂, and a second secret β in both groups.
/// Opening it reads only its head. Powers are read when asked for and compared with the head's hashes, so whatever
/// it hands out belongs to <see cref="Digest"/>.
/// </summary>
internal sealed class Setup : ISetup
{
    public const string Extension = ".zksetup";

    /// <summary>The most G1 powers in memory at once: 192 MiB.</summary>
    private const int BlockPoints = (1 << 21) + 1;

    private readonly string? recordFolder;
    private G1Affine[] kept = [];
    private bool isChecked;

    private Setup(string path, SetupHead head, string? recordFolder)
    {
        this.recordFolder = recordFolder;
        Path = path;
        Head = head;
        Digest = Digest.Of(head.ToBytes());
    }

    public string Path { get; }

    public SetupHead Head { get; }

    public Digest Digest { get; }

    /// <summary>The number of G1 powers, τ⁰ included.</summary>
    public int Size => Head.Size;

    /// <summary>Whether it starts from another ceremony's powers, whose history it does not hold.</summary>
    public bool IsImported => Origin.Tau != G1Affine.Generator;

    /// <summary>β is 1 until somebody contributes, as in a setup that was only imported.</summary>
    public bool HasBeta => Head.ContributionCount > 0;

    public G1Affine Tau1 => Latest.Tau;

    public G2 Tau2 => ReadG2(Head.Tau2);

    public G1Affine Beta1 => Latest.Beta;

    public G2 Beta2 => ReadG2(Head.Beta2);

    /// <summary>For each contribution, the hash by which its maker recognises it and all before it.</summary>
    public ImmutableArray<Digest> Receipts => [.. ReceiptHashes().Skip(1).Select(hash => Digest.FromBytes(hash))];

    public ChainLink Origin => G1Affine.TryRead(Head.Origin, out var tau)
        ? new ChainLink(tau, G1Affine.Generator, Head.FirstReceipt)
        : throw Bad("starts from an invalid point");

    public ChainLink Latest =>
        !HasBeta ? Origin
        : Contribution.TryReadPoints(Head.Record(Head.ContributionCount - 1), out var tau, out var beta)
            ? new ChainLink(tau, beta, ReceiptHashes()[^1])
            : throw Bad("has an invalid point in its last contribution");

    /// <param name="path">The file.</param>
    /// <param name="recordFolder">Where this user's checked setups are noted, so that each is checked once. Null notes nothing.</param>
    /// <exception cref="InputException">The file is missing, unreadable or no setup.</exception>
    public static Setup Open(string path, string? recordFolder = null)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
            return new Setup(path, SetupHead.Read(file), recordFolder);
        }
        catch (InvalidDataException e)
        {
            throw Bad(path, e.Message);
        }
        catch (Exception e) when (FileErrors.Is(e))
        {
            throw Unreadable(path, e);
        }
    }

    /// <summary>The setup just written with this head. Reading the head back would trust whatever is at the path by then.</summary>
    public static Setup Written(string path, SetupHead head) => new(path, head, recordFolder: null);

    /// <summary>Opens the setup that a spec or a flag names, for work that needs this many G1 powers.</summary>
    /// <param name="path">Null if none is named.</param>
    /// <param name="size">The number of G1 powers.</param>
    /// <param name="what">What needs them, as the subject of a sentence: "A model of 32 states".</param>
    /// <param name="at">The spec.</param>
    /// <param name="recordFolder">As for <see cref="Open"/>.</param>
    public static Setup OpenFor(string? path, long size, string what, SourceSpan? at, string? recordFolder = null) =>
        File.Exists(path) ? Open(path, recordFolder).Require(size, what) : throw Missing(path, size, what, at);

    /// <inheritdoc cref="OpenFor"/>
    public static InputException Missing(string? path, long size, string what, SourceSpan? at) => new(
        SetupCodes.MissingSetup,
        at,
        (path is null ? "No setup is named." : $"The setup file '{path}' does not exist.") +
        Text.Invariant($" {what} needs one of {size:N0} powers. {Advice(size)}"));

    public static InputException Unreadable(string path, Exception cause) => cause is FileNotFoundException or DirectoryNotFoundException
        ? new(SetupCodes.MissingSetup, new SourceSpan(path), "The file does not exist.")
        : new(SetupCodes.SetupFileError, new SourceSpan(path), $"The file cannot be read: {cause.Message}");

    /// <inheritdoc cref="OpenFor"/>
    public Setup Require(long size, string what) => size <= Size ? this : throw new InputException(
        SetupCodes.SetupTooSmall,
        new SourceSpan(Path),
        Text.Invariant($"This setup has {Size:N0} powers. {what} needs {size:N0}. {Advice(size)}"));

    /// <summary>The prover's check before first use: a malformed setup could make commitments give the model away.</summary>
    /// <exception cref="InputException">The setup is wrong or degenerate.</exception>
    public void EnsureChecked(Job? job = null)
    {
        if (!isChecked && !CheckedSetups.Contains(recordFolder, this))
        {
            SetupVerifier.Verify(this, job ?? Job.Silent);
            CheckedSetups.Add(recordFolder, this);
        }

        isChecked = true;
    }

    /// <summary>[τ⁰]₁ … [τ^(count − 1)]₁, read once and kept.</summary>
    public ReadOnlyMemory<G1Affine> G1Powers(int count)
    {
        var powers = kept;
        if (powers.Length < count)
        {
            powers = GC.AllocateUninitializedArray<G1Affine>(count);
            ReadG1Powers(0, powers);
            kept = powers;
        }

        return powers.AsMemory(0, count);
    }

    /// <summary>Fills the memory with [τ^start]₁ and on. The points are on the curve; only the full check shows them to be in G1.</summary>
    public void ReadG1Powers(int start, Memory<G1Affine> powers)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + powers.Length, Size);
        var first = start / SetupHead.ChunkPoints;
        try
        {
            using var file = File.OpenHandle(Path);
            Parallelism.For(SetupHead.ChunksOf(start + powers.Length) - first, i => ReadChunk(file, first + i, start, powers.Span));
        }
        catch (Exception e) when (FileErrors.Is(e))
        {
            throw Unreadable(Path, e);
        }
    }

    /// <summary>[p(τ)]₁ for the polynomial with these coefficients, lowest first.</summary>
    public G1 Commit(ReadOnlySpan<Fr> coefficients, Job job, string stage, int blockPoints = BlockPoints)
    {
        var count = coefficients.Length;
        job.Report(stage, 0, count);
        var blocks = (count + blockPoints - 1) / blockPoints;
        if (blocks <= 1)
        {
            var whole = Msm.Sum(G1Powers(count).Span, coefficients);
            job.Report(stage, count, count);
            return whole;
        }

        var sum = G1.Identity;
        var buffer = GC.AllocateUninitializedArray<G1Affine>((count + blocks - 1) / blocks);
        for (var start = 0; start < count; start += buffer.Length)
        {
            var block = buffer.AsMemory(0, Math.Min(buffer.Length, count - start));
            ReadG1Powers(start, block);
            sum += Msm.Sum(block.Span, coefficients.Slice(start, block.Length));
            job.Report(stage, start + block.Length, count);
        }

        return sum;
    }

    /// <summary>The error for a flaw in this file, which completes "it …".</summary>
    public InputException Bad(string flaw) => Bad(Path, flaw);

    private static InputException Bad(string path, string flaw) =>
        new(SetupCodes.BadSetup, new SourceSpan(path), $"This setup cannot be used: it {flaw}.");

    private static string Advice(long size) => Text.Invariant($"The auditor makes it with `zkmc setup new --size {size} -o FILE`") +
        ", and both sides name it with `setup:` in the spec or with --setup.";

    private List<byte[]> ReceiptHashes()
    {
        List<byte[]> hashes = [Head.FirstReceipt];
        for (var k = 0; k < Head.ContributionCount; k++)
        {
            hashes.Add(Contribution.NextReceipt(hashes[k], Head.Record(k)));
        }

        return hashes;
    }

    private G2 ReadG2(ReadOnlySpan<byte> bytes) =>
        !G2.TryRead(bytes, out var point) ? throw Bad("has an invalid point of G2")
        : point.IsIdentity ? throw Bad("has a secret that is zero")
        : point;

    private void ReadChunk(Microsoft.Win32.SafeHandles.SafeFileHandle file, int chunk, int start, Span<G1Affine> powers)
    {
        const int pointSize = G1Affine.UncompressedSize;
        var chunkStart = chunk * SetupHead.ChunkPoints;
        var chunkEnd = Math.Min(Size, chunkStart + SetupHead.ChunkPoints);
        var buffer = ArrayPool<byte>.Shared.Rent(SetupHead.ChunkPoints * pointSize);
        var bytes = buffer.AsSpan(0, (chunkEnd - chunkStart) * pointSize);
        for (int done = 0, read = 1; done < bytes.Length && read > 0; done += read)
        {
            read = RandomAccess.Read(file, bytes[done..], Head.Length + ((long)chunkStart * pointSize) + done);
        }

        if (!SHA256.HashData(bytes).AsSpan().SequenceEqual(Head.ChunkHashes.AsSpan(chunk * SetupHead.HashSize, SetupHead.HashSize)))
        {
            throw Bad(Text.Invariant(
                $"is damaged or was changed, since powers {chunkStart:N0} to {chunkEnd - 1:N0} differ from their hash"));
        }

        var (from, to) = (Math.Max(start, chunkStart), Math.Min(start + powers.Length, chunkEnd));
        var wanted = bytes.Slice((from - chunkStart) * pointSize, (to - from) * pointSize);
        if (!G1Encoding.TryReadUncompressedOnCurve(wanted, powers[(from - start)..(to - start)]))
        {
            throw Bad("has a power that is no point of the curve");
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }
}
