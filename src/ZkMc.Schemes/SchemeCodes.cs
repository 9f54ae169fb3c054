namespace ZkMc.Schemes;

internal static class SchemeCodes
{
    /// <summary>A proof, commitment or opening is damaged, cut short or not a file of that kind.</summary>
    public const int Malformed = 3001;

    /// <summary>A file has a format version that this release cannot read.</summary>
    public const int UnknownVersion = 3002;

    /// <summary>The proof was made with another scheme than the verifier's spec names.</summary>
    public const int OtherScheme = 3003;

    /// <summary>The proof or opening was made under another setup than the one given.</summary>
    public const int OtherSetup = 3004;

    /// <summary>The proof's observed variables or deadlock mode differ from the verifier's spec.</summary>
    public const int OtherHeader = 3005;

    /// <summary>The proof or opening is of another commitment than the pinned one.</summary>
    public const int OtherCommitment = 3006;

    /// <summary>The proof is bound to other subject files than the ones given.</summary>
    public const int OtherSubjects = 3007;

    /// <summary>The proof leaves out a property of the verifier's spec.</summary>
    public const int MissingProperty = 3008;

    /// <summary>The proof has a property that the verifier's spec lacks or states differently.</summary>
    public const int OtherProperty = 3009;

    /// <summary>A certificate in the proof fails a check in the clear.</summary>
    public const int BadCertificate = 3010;

    /// <summary>A file declares a size, or needs an amount of work, past the verifier's limits.</summary>
    public const int PastLimit = 3011;

    /// <summary>The cryptographic check of the proof fails.</summary>
    public const int InvalidProof = 3012;

    /// <summary>The proof is padded less than the verifier's spec asks, which weakens hiding but not the claim.</summary>
    public const int BelowShape = 3013;

    /// <summary>The key is not 64 hexadecimal digits.</summary>
    public const int BadKey = 3020;

    /// <summary>The scheme needs a setup file, and none was given.</summary>
    public const int SetupNeeded = 3021;

    /// <summary>The model, a certificate or the padded shape is too large for the proof format, or for the memory.</summary>
    public const int TooLargeToProve = 3022;

    /// <summary>A coefficient or a Farkas multiplier has more bits than the scheme allows.</summary>
    public const int NumberTooLarge = 3023;

    /// <summary>The file given as a commitment is not one.</summary>
    public const int BadCommitmentFile = 3024;

    /// <summary>The spec has a claim, or the model a <c>fair</c> group, that only the sealed scheme can prove.</summary>
    public const int NeedsSealed = 3025;
}
