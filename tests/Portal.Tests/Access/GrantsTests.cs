using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.ApiAccess;
using Portal.Application.WebService;

namespace Portal.Tests.Access;

public sealed class GrantsTests : AccountMarket
{
    private static readonly Actor Colleague = new("Colleague", Role.QseAdministrator, Pecan) { UserId = "colleague" };

    private Actor leaver;
    private IssuedKey key;
    private IssuedLink link;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        leaver = (await Join("leaver", Role.QseAdministrator, Pecan)).ToActor();
        key = await Use<ApiKeys>().Issue(leaver, new KeyRequest("Scheduler", CanSubmit: true));
        link = await Users.Invite(leaver, new Invitation("newcomer", "Newcomer", Role.QseViewer, Pecan));
        using var rsa = RSA.Create(2048);
        using var certificate = new CertificateRequest("CN=Desk", rsa, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        await Use<Certificates>().Add(leaver, "Signer", certificate.ExportCertificatePem(), canSubmit: true);
    }

    [Fact]
    public async Task Disabling_ends_for_good_what_was_listed_and_nothing_of_a_colleagues()
    {
        var kept = await Use<ApiKeys>().Issue(Colleague, new KeyRequest("Settlement", CanSubmit: false));
        var listed = await Users.IssuedBy(Colleague, leaver.UserId);
        Assert.Equal(["Scheduler", "Signer", "Newcomer"], [.. listed.Keys, .. listed.Certificates, .. listed.Links]);
        await Assert.ThrowsAsync<NotFoundException>(() => Users.IssuedBy(Colleague with { Qse = Caliche }, leaver.UserId));

        await Users.Disable(Colleague, leaver.UserId);
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<ApiKeys>().Issue(leaver, new KeyRequest("Parting", CanSubmit: true)));
        await Assert.ThrowsAsync<NotAllowedException>(() => Users.Invite(leaver, new Invitation("parting", "Parting", Role.QseViewer, Pecan)));
        await Users.Enable(Colleague, leaver.UserId);

        Assert.Equal((false, false, false), await WhatWorks());
        Assert.Equal("Settlement", (await Use<ApiKeys>().Identify(kept.Secret)).Key.Name);
    }

    [Theory]
    [InlineData(Role.QseSubmitter, "QPECAN", false, false)]
    [InlineData(Role.QseAdministrator, "QCALIC", false, false)]
    [InlineData(Role.PortalAdministrator, "", false, true)]
    [InlineData(Role.QseAdministrator, "QPECAN", true, true)]
    public async Task A_change_of_role_ends_what_the_new_role_could_not_issue(Role role, string qse, bool keysWork, bool linkWorks)
    {
        await Users.ChangeRole(Administrator, leaver.UserId, role, new QseCode(qse));

        Assert.Equal((keysWork, keysWork, linkWorks), await WhatWorks());
    }

    [Fact]
    public async Task A_forgotten_password_stops_no_system()
    {
        await Users.Reset(Administrator, leaver.UserId);

        Assert.Equal((true, true, true), await WhatWorks());
    }

    private async Task<(bool Key, bool Certificate, bool Link)> WhatWorks() => (
        await Record.ExceptionAsync(() => Use<ApiKeys>().Identify(key.Secret)) is null,
        Assert.Single(await Use<Certificates>().List(Colleague)).Status == CertificateStatus.Active,
        await Record.ExceptionAsync(() => Credentials.Open(link.Token)) is null);
}
