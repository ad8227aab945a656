using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Portal.Application.Storage.Postgres.Migrations
{
    /// <inheritdoc />
    public partial class WebServiceChoices : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Duns",
                table: "Qses",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<bool>(
                name: "AllowsSha1",
                table: "Certificates",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "ErcotReplies",
                table: "Certificates",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "ErcotReplies",
                table: "ApiKeys",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateIndex(
                name: "IX_Qses_Duns",
                table: "Qses",
                column: "Duns",
                unique: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Qses_Duns",
                table: "Qses");

            migrationBuilder.DropColumn(
                name: "Duns",
                table: "Qses");

            migrationBuilder.DropColumn(
                name: "AllowsSha1",
                table: "Certificates");

            migrationBuilder.DropColumn(
                name: "ErcotReplies",
                table: "Certificates");

            migrationBuilder.DropColumn(
                name: "ErcotReplies",
                table: "ApiKeys");
        }
    }
}
