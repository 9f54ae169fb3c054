using System.Security.Cryptography;

namespace ZkMc.Build;

/// <summary>Where the tool keeps a spec's last derivation. Requests that differ only in subjects or key share the place.</summary>
internal static class KeptFile
{
    public const string Extension = ".zkderivation";

    /// <summary>A manifest lists it beside the folders of its requests, so it is swept and cleaned as they are.</summary>
    public static string FolderNameOf(Request request)
    {
        string[] parts = [Extension, Path.GetFileName(request.Project), request.Spec, request.ConstantsFile, Concealed(request.Constants)];
        return WorkFolder.NameFor(string.Join("\n", parts));
    }

    public static string Of(Request request, WorkFolder work) => Path.Combine(work.FolderOf(FolderNameOf(request)), "last" + Extension);

    /// <summary>A folder's name must not let a guess at a constant be tested.</summary>
    private static string Concealed(string[] constants)
    {
        if (constants.Length == 0)
        {
            return "";
        }

        using var hmac = new HMACSHA256(BuildSecret.Load());
        return Convert.ToBase64String(hmac.ComputeHash(new Request { Constants = constants }.Encode()));
    }
}
