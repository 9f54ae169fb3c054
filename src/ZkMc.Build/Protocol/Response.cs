namespace ZkMc.Build;

/// <summary>What the tool made of one request. It holds nothing secret, so it can be stored and logged.</summary>
internal sealed class Response
{
    public bool Succeeded { get; set; }

    /// <summary>One line for the log.</summary>
    public string Summary { get; set; } = "";

    /// <summary>Whether the proof was made from the request's kept file, with no search.</summary>
    public bool UsedKeptFile { get; set; }

    /// <summary>The fingerprint, if a proof was made or accepted.</summary>
    public string Commitment { get; set; } = "";

    /// <summary>The proof and the commitment, or the generated source, in the request's folder.</summary>
    public string[] Outputs { get; set; } = [];

    /// <summary>The files that the result depends on, the outputs among them.</summary>
    public string[] Files { get; set; } = [];

    /// <summary>The full paths of the files that a new proof is bound to.</summary>
    public string[] Subjects { get; set; } = [];

    /// <summary>As the proof discloses them.</summary>
    public string[] SubjectDigests { get; set; } = [];

    public Remark[] Remarks { get; set; } = [];

    public static Response Read(BinaryReader reader)
    {
        var response = new Response
        {
            Succeeded = reader.ReadBoolean(),
            Summary = reader.ReadString(),
            UsedKeptFile = reader.ReadBoolean(),
            Commitment = reader.ReadString(),
            Outputs = reader.ReadStrings(),
            Files = reader.ReadStrings(),
            Subjects = reader.ReadStrings(),
            SubjectDigests = reader.ReadStrings(),
            Remarks = new Remark[reader.ReadCount()],
        };
        for (var r = 0; r < response.Remarks.Length; r++)
        {
            response.Remarks[r] = new Remark(
                reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadString());
        }

        return response;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Succeeded);
        writer.Write(Summary);
        writer.Write(UsedKeptFile);
        writer.Write(Commitment);
        writer.WriteStrings(Outputs);
        writer.WriteStrings(Files);
        writer.WriteStrings(Subjects);
        writer.WriteStrings(SubjectDigests);
        writer.Write(Remarks.Length);
        foreach (var remark in Remarks)
        {
            writer.Write(remark.Severity);
            writer.Write(remark.Code);
            writer.Write(remark.File);
            writer.Write(remark.Line);
            writer.Write(remark.Column);
            writer.Write(remark.Message);
        }
    }
}

/// <summary>A diagnostic that is fit for a shared log.</summary>
internal sealed class Remark(string severity, string code, string file, int line, int column, string message)
{
    /// <summary><c>error</c>, <c>warning</c> or <c>info</c>.</summary>
    public string Severity => severity;

    public string Code => code;

    public string File => file;

    public int Line => line;

    public int Column => column;

    public string Message => message;
}
