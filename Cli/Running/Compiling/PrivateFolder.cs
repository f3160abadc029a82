using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace TransducerGen.Cli.Running.Compiling;

/// <summary>Makes sure that no other user, the administrator aside, can write in a folder or put another in its place.</summary>
internal static class PrivateFolder
{
    private const int MaxLinks = 40;
    private const UnixFileMode OthersWrite = UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
    private const UnixFileMode OwnFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>The folder's path, without the links that someone could turn elsewhere; null if it is not private.</summary>
    public static string? Resolve(string folder, bool create) =>
        OperatingSystem.IsWindows() ? ResolveOnWindows(new(folder), create) : ResolveOnUnix(folder, create);

    /// <summary>A file may date from a time when its folder was open to others.</summary>
    public static bool IsOwnFile(string path) => OperatingSystem.IsWindows()
        ? IsClosed(new FileInfo(path).GetAccessControl())
        : UnixStatus.Of(path) is { IsFile: true, IsOwn: true } status && (status.Mode & OthersWrite) == 0;

    public static FileStream CreateFile(string path) => OperatingSystem.IsWindows()
        ? new(path, FileMode.CreateNew, FileAccess.Write)
        : new(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = OwnFile });

    // Walks down from the root, so that each step is taken, and each folder made, inside one that is known to be safe.
    [UnsupportedOSPlatform("windows")]
    private static string? ResolveOnUnix(string folder, bool create)
    {
        var (reached, links) = ("/", 0);
        var steps = new Stack<string>(folder.Split('/').Reverse());
        while (steps.TryPop(out var step))
        {
            var next = Path.GetFullPath(Path.Combine(reached, step));
            if (create && !Path.Exists(next))
            {
                Directory.CreateDirectory(next, OwnFile | UnixFileMode.UserExecute);
            }

            if (UnixStatus.Of(next) is not { } status || !(status.IsOwn || status.IsRoots))
            {
                return null;
            }

            if (status.IsLink && ++links <= MaxLinks && new FileInfo(next).LinkTarget is { } target)
            {
                steps = new(Path.Combine(reached, target).Split('/').Concat(steps).Reverse());
                reached = "/";
            }
            else if (status.IsFolder && ((status.Mode & OthersWrite) == 0 || status.Mode.HasFlag(UnixFileMode.StickyBit)))
            {
                // Under the sticky bit, as in /tmp, others can add names but cannot replace ours.
                reached = next;
            }
            else
            {
                return null;
            }
        }

        return UnixStatus.Of(reached) is { IsOwn: true } last && (last.Mode & OthersWrite) == 0 ? reached : null;
    }

    // The folders above it are not looked at, since each file's own access list is checked before it is read.
    [SupportedOSPlatform("windows")]
    private static string? ResolveOnWindows(DirectoryInfo folder, bool create)
    {
        if (create)
        {
            folder.Create();
        }

        return folder.LinkTarget is null && IsClosed(folder.GetAccessControl()) ? folder.FullName : null;
    }

    [SupportedOSPlatform("windows")]
    private static bool IsClosed(FileSystemSecurity security)
    {
        const FileSystemRights Harmless = FileSystemRights.ReadAndExecute | FileSystemRights.Synchronize;
        using var user = WindowsIdentity.GetCurrent();
        var writers = security.GetAccessRules(includeExplicit: true, includeInherited: true, typeof(SecurityIdentifier))
            .Cast<FileSystemAccessRule>()
            .Where(rule => rule.AccessControlType == AccessControlType.Allow && (rule.FileSystemRights & ~Harmless) != 0)
            .Select(rule => rule.IdentityReference);
        WellKnownSidType[] administrators = [WellKnownSidType.LocalSystemSid, WellKnownSidType.BuiltinAdministratorsSid];
        return writers.Append(security.GetOwner(typeof(SecurityIdentifier)))
            .All(writer => writer is SecurityIdentifier id && (id == user.User || administrators.Any(id.IsWellKnown)));
    }
}
