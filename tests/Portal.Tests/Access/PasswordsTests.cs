using Portal.Application.Access;

namespace Portal.Tests.Access;

public sealed class PasswordsTests
{
    [Theory]
    [InlineData("caliche road at noon")]
    [InlineData("  Spaces Stay As Typed  ")]
    [InlineData("٢٠٢٦١٢١٥ пароль 合言葉")]
    [InlineData("4@8({[<3691!|70$5+%2 99999999999999999999 31/12/1999")]
    public void Any_characters_will_do_and_they_must_be_typed_exactly(string password)
    {
        var hash = Passwords.HashOfNew(password, "desk");

        Assert.Equal((true, false), (Passwords.Match(hash, password), Passwords.Match(hash, password.Trim().ToUpperInvariant()[..^1])));
    }
}
