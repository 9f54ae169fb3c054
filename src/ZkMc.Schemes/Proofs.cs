namespace ZkMc.Schemes;

/// <summary>The way into every scheme. It works on bytes and touches no file.</summary>
internal static class Proofs
{
    /// <summary>The result's <c>File.Bytes</c> is the .zkcommit file. It needs no evidence, so it can run beside the search.</summary>
    /// <exception cref="InputException">The system is past a limit, or the setup is missing or unfit.</exception>
    public static Commitment Commit(CommitRequest request, BlindingKey key, Job? job = null)
    {
        job ??= Job.Silent;
        var opening = OpeningOf(request, key, job);
        return new Commitment(request, opening, SchemeRegistry.Of(opening.Header.Scheme).Commit(opening, request.Setup, job), key);
    }

    /// <summary>The .zkproof file.</summary>
    /// <exception cref="InputException">A certificate or the proof is past a limit.</exception>
    public static byte[] Prove(Commitment commitment, ProveRequest request)
    {
        ImmutableArray<PropertyEvidence> sorted = [.. request.Properties.OrderBy(entry => entry.Property.Name, StringComparer.Ordinal)];
        ProverChannel? channel = null;
        commitment.Secrets.Prove(commitment.Source, request with { Properties = sorted, Key = commitment.Key }, data =>
        {
            var claims = sorted.Select((entry, i) => new Claim(entry.Property.Name, PropertyDigest.Of(entry.Property), data[i]));
            return channel = new ProverChannel(ProofFile.EncodePreamble(commitment.File, request.Subjects, [.. claims]));
        });
        var proof = channel!.ToArray();
        return proof.Length <= FileLimits.FileBytes
            ? proof
            : throw FileLimits.TooLarge(
                new SourceSpan(commitment.Source.Statement.File), "the proof's size in bytes", FileLimits.FileBytes);
    }

    /// <summary>Any fault of the proof's content is a rejection, never an exception.</summary>
    /// <exception cref="InputException">The verifier's own statement or setup is at fault.</exception>
    public static Verification Verify(ReadOnlyMemory<byte> proof, VerifyRequest request)
    {
        RequireProvable(request.Statement);
        var scheme = SchemeFor(request.Statement, request.Setup);
        try
        {
            var file = ProofFile.Read(proof);
            var properties = StatementMatch.Check(file, request, scheme.NeedsSetup ? request.Setup!.Digest : null);
            var channel = new VerifierChannel(file.Preamble.Span, file.Messages);
            var warnings = scheme.Verify(channel, file, properties, request);
            channel.End();
            return new Verification(Describe(file), null, warnings);
        }
        catch (RejectedException rejection)
        {
            return new Verification(null, rejection.Diagnostic, []);
        }
        catch (MalformedException malformed)
        {
            return new Verification(null, RejectedException.Malformed(malformed.Message).Diagnostic, []);
        }
    }

    /// <summary>
    /// Only a machine's proof shows that a run exists. Any other would show the opposite: that the automaton accepts none.
    /// </summary>
    /// <exception cref="InputException">The statement has a claim that its scheme cannot prove, or its logs are too long.</exception>
    public static void RequireProvable(Statement statement)
    {
        var asking = statement.Claims().FirstOrDefault(claim => claim.AsksForRun);
        if ((asking is not null || statement.IsDeterministic) && SchemeRegistry.Of(statement.Scheme).Needs != EvidenceKind.Derivation)
        {
            var what = asking is null ? "'deterministic'" : asking.Log is null ? "'possible'" : "a log";
            throw new InputException(
                SchemeCodes.NeedsSealed,
                asking?.At ?? new SourceSpan(statement.File),
                $"The {SchemeRegistry.NameOf(statement.Scheme)} scheme cannot prove {what}. Use the sealed scheme.");
        }

        if (statement.Runs.Sum(log => (long)log.Rows.Length) is > LogClaim.MostProvedRows and var rows)
        {
            throw new InputException(
                SchemeCodes.TooLargeToProve,
                new SourceSpan(statement.Runs.MaxBy(log => log.Rows.Length)!.File),
                Text.Invariant($"The logs have {rows:N0} rows, and a proof takes at most {LogClaim.MostProvedRows:N0}. ")
                + "Cut them short, or log only the changes.");
        }
    }

    /// <summary>Starts <see cref="IScheme.WarmUp"/> on another core, if there is one, and returns at once.</summary>
    public static void WarmUp(SchemeKind kind)
    {
        if (Parallelism.MaxThreads > 1)
        {
            ThreadPool.QueueUserWorkItem(_ => SchemeRegistry.Of(kind).WarmUp());
        }
    }

    /// <summary>What the proof discloses. This verifies nothing.</summary>
    /// <exception cref="RejectedException">Its clear part is damaged.</exception>
    public static ProofDescription Inspect(ReadOnlyMemory<byte> proof) => Describe(ProofFile.Read(proof));

    /// <param name="file">The content of a .zkcommit file.</param>
    /// <param name="at">Names it in the error.</param>
    /// <exception cref="InputException">It is not a commitment.</exception>
    public static CommitmentDescription ReadCommitment(ReadOnlyMemory<byte> file, SourceSpan? at = null)
    {
        try
        {
            return Describe(CommitmentFile.Read(file));
        }
        catch (RejectedException rejection)
        {
            throw new InputException(SchemeCodes.BadCommitmentFile, at, rejection.Message);
        }
    }

    /// <summary>The .zkopening file, which is as secret as the model.</summary>
    public static byte[] Open(CommitRequest request, BlindingKey key, Job? job = null) =>
        OpeningOf(request, key, job ?? Job.Silent).Encode();

    /// <summary>Recomputes the commitment from an opening.</summary>
    /// <exception cref="RejectedException">The opening is damaged, is for another setup, or is not of the pinned commitment.</exception>
    /// <exception cref="InputException">Its scheme needs a setup, and none is given.</exception>
    public static OpenedCommitment CheckOpening(ReadOnlyMemory<byte> file, Digest? pinned, ISetup? setup = null, Job? job = null)
    {
        var opening = Opening.Read(file);
        var scheme = SchemeFor(opening.Header.Scheme, setup, at: null);
        StatementMatch.CheckSetup(opening.Header, scheme.NeedsSetup ? setup!.Digest : null);
        var commitment = CommitmentFile.Create(opening.Header, scheme.Commit(opening, setup, job ?? Job.Silent).Body.Span);
        StatementMatch.CheckCommitment(commitment, pinned);

        // A system can take many times more memory than its encoding, so it is spelt out only once it is known to be the right one.
        return new OpenedCommitment(Describe(commitment), scheme.Decode(opening));
    }

    /// <summary>Whether an opening holds exactly the header and system that this source compiles to. It needs no key.</summary>
    /// <exception cref="RejectedException">The opening is damaged.</exception>
    public static bool IsOpeningOf(ReadOnlyMemory<byte> file, CommitRequest source, Job? job = null)
    {
        var opening = Opening.Read(file);
        var (header, system) = Encode(source, job ?? Job.Silent);
        return opening.Header.Encode().AsSpan().SequenceEqual(header.Encode()) && opening.System.Span.SequenceEqual(system);
    }

    private static Opening OpeningOf(CommitRequest request, BlindingKey key, Job job)
    {
        var (header, system) = Encode(request, job);
        return new Opening(header, system, key.SeedFor(header, system));
    }

    private static (Header Header, byte[] System) Encode(CommitRequest request, Job job)
    {
        var statement = request.Statement;
        var scheme = SchemeFor(statement, request.Setup);
        var (hidden, shape, system) = scheme.Encode(request, job);
        if ((long)statement.Observed.Length + hidden > FileLimits.Variables)
        {
            throw FileLimits.TooLarge(new SourceSpan(statement.File), "the number of variables", FileLimits.Variables);
        }

        var setup = scheme.NeedsSetup ? request.Setup!.Digest : null;
        return (new Header(statement.Scheme, setup, statement.Deadlock, statement.Observed, hidden, shape), system);
    }

    private static CommitmentDescription Describe(CommitmentFile file) => SchemeRegistry.Of(file.Header.Scheme).Describe(file);

    private static ProofDescription Describe(ProofFile file)
    {
        var scheme = SchemeRegistry.Of(file.Header.Scheme);
        return new(Container.Version, Describe(file.Commitment), file.Subjects, scheme.Describe(file), file.Size)
        {
            Shape = scheme.ShapeOf(file),
        };
    }

    private static IScheme SchemeFor(Statement statement, ISetup? setup) =>
        SchemeFor(statement.Scheme, setup, new SourceSpan(statement.File));

    private static IScheme SchemeFor(SchemeKind kind, ISetup? setup, SourceSpan? at)
    {
        var scheme = SchemeRegistry.Of(kind);
        return scheme.NeedsSetup && setup is null
            ? throw new InputException(SchemeCodes.SetupNeeded, at,
                $"The {SchemeRegistry.NameOf(kind)} scheme needs a setup. Name the file with 'setup:' in the spec or with --setup.")
            : scheme;
    }
}
