namespace TransducerGen.Cli;

/// <summary>Opens files so that every failure is an <see cref="IOException"/> that names the path as the user wrote it.</summary>
internal static class Files
{
    private const FileShare Unlocked = FileShare.ReadWrite | FileShare.Delete;

    public static FileStream OpenToRead(string path) =>
        Open("read", path, () => new FileStream(path, FileMode.Open, FileAccess.Read, Unlocked, bufferSize: 0));

    public static T Open<T>(string verb, string path, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = exception switch
            {
                _ when Directory.Exists(path) => "It is a folder.",
                FileNotFoundException => "There is no such file.",
                DirectoryNotFoundException => "Its folder does not exist.",
                UnauthorizedAccessException => "Permission is denied.",
                ArgumentException => "That is not a path.",
                _ => exception.Message,
            };
            throw new IOException($"Cannot {verb} '{path}'. {cause}", exception);
        }
    }
}
