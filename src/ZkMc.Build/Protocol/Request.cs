namespace ZkMc.Build;

internal enum RequestKind
{
    Check,
    Prove,
    Verify,

    /// <summary>Only name the files that a spec reads, or a proof's verification.</summary>
    List,

    Generate,
}

/// <summary>
/// One item of a project, as the task hands it to the tool. A value is the project's own text, and empty if it is not set.
/// </summary>
internal sealed class Request
{
    public RequestKind Kind { get; set; }

    /// <summary>The project file. Relative paths start at its folder.</summary>
    public string Project { get; set; } = "";

    public string Spec { get; set; } = "";

    public string Proof { get; set; } = "";

    public string Commitment { get; set; } = "";

    public string Scheme { get; set; } = "";

    public string Setup { get; set; } = "";

    public string Batch { get; set; } = "";

    public string KeyFile { get; set; } = "";

    public string Timeout { get; set; } = "";

    public string ConstantsFile { get; set; } = "";

    public string[] Constants { get; set; } = [];

    public string[] Subjects { get; set; } = [];

    /// <summary>Logs, beside those that the spec names.</summary>
    public string[] Runs { get; set; } = [];

    /// <summary>The kind of code.</summary>
    public string Generate { get; set; } = "";

    public string Namespace { get; set; } = "";

    /// <summary>The project's, for an item that names no namespace.</summary>
    public string RootNamespace { get; set; } = "";

    public string Class { get; set; } = "";

    /// <summary>An empty folder for all that the tool writes for this item.</summary>
    public string Folder { get; set; } = "";

    /// <summary>Where the tool may keep what its searches found, for this item's next proof.</summary>
    public string KeptFile { get; set; } = "";

    public static Request Read(BinaryReader reader) => new()
    {
        Kind = (RequestKind)reader.ReadByte(),
        Project = reader.ReadString(),
        Spec = reader.ReadString(),
        Proof = reader.ReadString(),
        Commitment = reader.ReadString(),
        Scheme = reader.ReadString(),
        Setup = reader.ReadString(),
        Batch = reader.ReadString(),
        KeyFile = reader.ReadString(),
        Timeout = reader.ReadString(),
        ConstantsFile = reader.ReadString(),
        Folder = reader.ReadString(),
        KeptFile = reader.ReadString(),
        Generate = reader.ReadString(),
        Namespace = reader.ReadString(),
        RootNamespace = reader.ReadString(),
        Class = reader.ReadString(),
        Constants = reader.ReadStrings(),
        Subjects = reader.ReadStrings(),
        Runs = reader.ReadStrings(),
    };

    public byte[] Encode()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)Kind);
        foreach (var text in new[] { Project, Spec, Proof, Commitment, Scheme, Setup, Batch, KeyFile, Timeout, ConstantsFile, Folder })
        {
            writer.Write(text);
        }

        Array.ForEach([KeptFile, Generate, Namespace, RootNamespace, Class], writer.Write);
        writer.WriteStrings(Constants);
        writer.WriteStrings(Subjects);
        writer.WriteStrings(Runs);
        return bytes.ToArray();
    }
}
