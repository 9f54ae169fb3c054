namespace ZkMc.Build;

/// <summary>What a manifest knows of one proof. Paths inside the project are relative, so that the project can be moved.</summary>
internal sealed class DeliveredProof
{
    /// <summary>The file's name in the output folder.</summary>
    public string Name { get; private set; } = "";

    /// <summary>The name of its request's folder.</summary>
    public string Request { get; private set; } = "";

    public string Spec { get; private set; } = "";

    public string Commitment { get; private set; } = "";

    public string[] Subjects { get; private set; } = [];

    /// <summary>Of the subjects when they were bound. The proof discloses these.</summary>
    public string[] Digests { get; private set; } = [];

    public static DeliveredProof Of(Request request, Response response) => new()
    {
        Name = Path.GetFileName(response.Outputs[0]),
        Request = Path.GetFileName(request.Folder),
        Spec = request.Spec,
        Commitment = response.Commitment,
        Subjects = Array.ConvertAll(response.Subjects, subject => Paths.Under(Path.GetDirectoryName(request.Project), subject) ?? subject),
        Digests = response.SubjectDigests,
    };

    public static DeliveredProof Read(BinaryReader reader)
    {
        var proof = new DeliveredProof
        {
            Name = reader.ReadString(),
            Request = reader.ReadString(),
            Spec = reader.ReadString(),
            Commitment = reader.ReadString(),
            Subjects = reader.ReadStrings(),
            Digests = reader.ReadStrings(),
        };
        return proof.Subjects.Length == proof.Digests.Length ? proof : throw new FormatException();
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Name);
        writer.Write(Request);
        writer.Write(Spec);
        writer.Write(Commitment);
        writer.WriteStrings(Subjects);
        writer.WriteStrings(Digests);
    }

    public string[] SubjectPaths(string project) =>
        Array.ConvertAll(Subjects, subject => Path.Combine(Path.GetDirectoryName(project), subject));

    /// <returns>The first subject that is not as the proof has it, or null.</returns>
    public string? ChangedSubject(string project) => FileDigest.FirstChanged(SubjectPaths(project), Digests);
}
