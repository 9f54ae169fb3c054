namespace ZkMc.Schemes;

/// <summary>What a scheme's prover must be given, and so how the vendor's side decides a property.</summary>
internal enum EvidenceKind
{
    /// <summary>Polyhedra, and for each property a public certificate with its Farkas witnesses.</summary>
    Witnesses,

    /// <summary>The model, whose states it lists. A certificate is welcome, and not needed.</summary>
    States,

    /// <summary>A machine, and one derivation for all claims.</summary>
    Derivation,
}

/// <summary>
/// The part of a proof system that differs between schemes. <see cref="Proofs"/> supplies the files, the seed, the comparison with the
/// verifier's statement and the start of the transcript. Whatever reads a file's bytes refuses them with a
/// <see cref="RejectedException"/>.
/// </summary>
internal interface IScheme
{
    EvidenceKind Needs { get; }

    bool NeedsSetup { get; }

    /// <summary>Runs a little of its code to no purpose, so that the runtime has loaded and compiled that before it is needed.</summary>
    void WarmUp()
    {
    }

    /// <summary>What an accepted proof of this statement means.</summary>
    Promise PromiseFor(Statement statement) => Promise.OfSystem(statement);

    /// <summary>The number of G1 powers to make a setup with; null if it needs none.</summary>
    /// <exception cref="InputException">The system is past a limit.</exception>
    int? SetupSizeFor(CommitRequest request) => null;

    /// <summary>Opens the prover's setup, if it needs one. It reads no power, so its errors come at once.</summary>
    /// <exception cref="InputException">The system is too large, or the setup is missing, damaged or unfit.</exception>
    ISetup? OpenSetup(string? path, CommitRequest request, string? recordFolder) => null;

    /// <summary>Refuses a bad <see cref="ProveRequest.Batch"/> before the search.</summary>
    /// <exception cref="InputException">It is out of range.</exception>
    void CheckBatch(int? batch)
    {
    }

    /// <summary>The padded count of obligations that a proof would show, if that is known without one.</summary>
    Func<Evidence, long>? PredictObligations(CommitRequest request) => null;

    /// <summary>Writes the secret system canonically, and chooses its public shape. Properties must play no part.</summary>
    /// <exception cref="InputException">The system is past a limit, or the setup is too small for it.</exception>
    EncodedSystem Encode(CommitRequest request, Job job);

    /// <summary>The inverse of <see cref="Encode"/>, on an opening that has passed <see cref="Commit"/>.</summary>
    OpenedSystem Decode(Opening opening);

    /// <summary>Commits, as a function of its arguments alone. The opening is untrusted, and is checked against its shape first.</summary>
    ICommitted Commit(Opening opening, ISetup? setup, Job job);

    /// <summary>Reads the shape. No verdict may rest on a description: <see cref="Verify"/> makes every check itself.</summary>
    CommitmentDescription Describe(CommitmentFile commitment);

    /// <summary>Reads what the proof says in the clear about each property, with no statement at hand.</summary>
    ImmutableArray<PropertyDescription> Describe(ProofFile proof);

    /// <summary>Reads the padded sizes that belong to the proof as a whole.</summary>
    ImmutableArray<Fact> ShapeOf(ProofFile proof) => [];

    /// <summary>
    /// Returns only if the proof is valid. Its header, setup and subjects equal the request's, its claims match
    /// <paramref name="properties"/> one for one, and all that precedes the messages is in the channel's transcript.
    /// </summary>
    /// <returns>Warnings.</returns>
    ImmutableArray<Diagnostic> Verify(
        VerifierChannel channel, ProofFile proof, ImmutableArray<Property> properties, VerifyRequest request);
}

/// <summary>A commitment, with the secrets that its prover needs.</summary>
internal interface ICommitted
{
    /// <summary>The public part: the group elements.</summary>
    ReadOnlyMemory<byte> Body { get; }

    /// <param name="source">What was committed to.</param>
    /// <param name="request">Its properties are sorted by name.</param>
    /// <param name="begin">
    /// To be called once, with the clear data of each property (certificate, shape). It binds the whole statement and opens the channel.
    /// </param>
    void Prove(CommitRequest source, ProveRequest request, Func<IReadOnlyList<byte[]>, ProverChannel> begin);
}

/// <param name="HiddenCount">Public: the number of hidden variables, after padding.</param>
/// <param name="Shape">Public: goes into the header.</param>
/// <param name="System">Secret: goes into the seed and the opening.</param>
internal sealed record EncodedSystem(int HiddenCount, byte[] Shape, byte[] System);
