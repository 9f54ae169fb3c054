namespace ZkMc.Build;

/// <summary>What the last build of one framework and configuration asked for, and what it put in the output folder.</summary>
internal sealed class Manifest
{
    private const int Format = 1;

    public bool Succeeded { get; set; }

    /// <summary>The names of their folders, and of those of their kept files.</summary>
    public string[] Requests { get; set; } = [];

    /// <summary>File names alone, so that a copy of a project never touches the original's outputs.</summary>
    public string[] Delivered { get; set; } = [];

    public DeliveredProof[] Proofs { get; set; } = [];

    /// <summary>A file that is missing, damaged or of another format counts as a build that failed and left nothing.</summary>
    public static Manifest Read(string file)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(File.Exists(file) ? File.ReadAllBytes(file) : new byte[sizeof(int)]));
            if (reader.ReadInt32() != Format)
            {
                return new Manifest();
            }

            var manifest = new Manifest
            {
                Succeeded = reader.ReadBoolean(),
                Requests = reader.ReadStrings(),
                Delivered = reader.ReadStrings(),
            };
            var proofs = new List<DeliveredProof>();
            while (reader.BaseStream.Position < reader.BaseStream.Length)
            {
                proofs.Add(DeliveredProof.Read(reader));
            }

            manifest.Proofs = [.. proofs];
            return manifest;
        }
        catch (Exception failure) when (failure is IOException or FormatException)
        {
            return new Manifest();
        }
    }

    /// <returns>Whether the file changed.</returns>
    public bool Write(string file)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Format);
        writer.Write(Succeeded);
        writer.WriteStrings(Requests);
        writer.WriteStrings(Delivered);
        Array.ForEach(Proofs, proof => proof.Write(writer));
        return AtomicFile.WriteIfDifferent(file, bytes.ToArray());
    }
}
